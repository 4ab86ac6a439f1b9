namespace HumanoidSymbolic.Locomotion;

/// <summary>The centre of mass, its velocity and the angular momentum per kilogram at one knot.</summary>
internal readonly record struct CentroidalState(Vector3D Center, Vector3D Velocity, Vector3D Spin);

/// <summary>
/// The planner's dynamic half: the motion nearest a reference that forces within the friction pyramids can cause.
/// Lever arms are taken from the reference, which makes it a QP. Unknowns are numbered by knot, so the solver sees a band.
/// </summary>
internal sealed class CentroidalPlanner(WalkOptions options, Footsteps footsteps, Vector3D gravity)
{
    // Where each triple starts among a knot's unknowns. Forces are per kilogram.
    private const int Center = 0;
    private const int Velocity = 3;
    private const int Spin = 6;
    private const int Load = 9;
    private const int Width = 12;

    /// <summary>Keeps forces near the weight. Without it they swing between the pyramid's faces to copy the reference's momentum.</summary>
    private const double LoadWeight = 1e-2;

    private readonly QuadraticProgram program = new(0);
    private readonly QpSolver solver = new();

    public CentroidalState State(int knot) => new(Read(knot, Center), Read(knot, Velocity), Read(knot, Spin));

    public Vector3D ForcePerMass(int knot) => Read(knot, Load);

    public QpStatus Solve(IReadOnlyList<CentroidalState> reference)
    {
        program.Clear(Width * reference.Count);
        for (int knot = 0; knot < reference.Count; knot++)
        {
            Prefer(knot, Center, reference[knot].Center, 1);
            Prefer(knot, Velocity, reference[knot].Velocity, 1);
            Prefer(knot, Spin, reference[knot].Spin, 1);
            Prefer(knot, Load, -gravity, LoadWeight);
            for (int face = 0; face < FrictionPyramid.FaceCount; face++)
            {
                program.AddConstraint(Width * knot + Load, FrictionPyramid.Face(face, options.Feet[footsteps.StanceFoot(knot)].Friction, new double[3]), double.NegativeInfinity, 0);
            }

            if (knot + 1 < reference.Count)
            {
                AddStep(knot, footsteps.Foothold(knot) - reference[knot].Center);
            }
        }

        foreach (int end in (ReadOnlySpan<int>)[0, options.Knots])
        {
            Fix(end, Center, footsteps.Guess(end).Position);
            Fix(end, Velocity, footsteps.Guess(end).Velocity);
        }

        return solver.Solve(program).Status;
    }

    /// <summary>Symplectic Euler from a knot to the next.</summary>
    private void AddStep(int knot, Vector3D lever)
    {
        double step = options.Step;
        var skew = Matrix3D.Skew(-step * lever);
        for (int axis = 0; axis < 3; axis++)
        {
            double[] row = Change(Velocity + axis);
            row[Load + axis] = -step;
            program.AddConstraint(Width * knot, row, step * gravity.Component(axis), step * gravity.Component(axis));

            row = Change(Center + axis);
            row[Width + Velocity + axis] = -step;
            program.AddConstraint(Width * knot, row, 0, 0);

            row = Change(Spin + axis);
            (axis == 0 ? skew.X : axis == 1 ? skew.Y : skew.Z).Write(row.AsSpan(Load));
            program.AddConstraint(Width * knot, row, 0, 0);
        }

        static double[] Change(int unknown)
        {
            double[] row = new double[2 * Width];
            (row[unknown], row[Width + unknown]) = (-1, 1);
            return row;
        }
    }

    private void Prefer(int knot, int triple, Vector3D value, double weight)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            program.AddSquare(Width * knot + triple + axis, [1], value.Component(axis), weight);
        }
    }

    private void Fix(int knot, int triple, Vector3D value)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            program.AddConstraint(Width * knot + triple + axis, [1], value.Component(axis), value.Component(axis));
        }
    }

    private Vector3D Read(int knot, int triple) => Vector3D.Read(solver.Solution[(Width * knot + triple)..]);
}
