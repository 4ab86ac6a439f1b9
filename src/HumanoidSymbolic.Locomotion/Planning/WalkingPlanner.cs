namespace HumanoidSymbolic.Locomotion;

/// <summary>
/// Plans a walk (Rojas, 2020, chapter 5). A QP on the centroidal dynamics alternates with hierarchical whole-body
/// inverse kinematics, each staying as near as it can to the other's last result, until they agree.
/// </summary>
public sealed class WalkingPlanner
{
    private readonly IRobotDynamics dynamics;
    private readonly double[] lower;
    private readonly double[] upper;

    /// <summary>Prepares to plan for a robot with a floating base.</summary>
    public WalkingPlanner(IRobotDynamics dynamics)
    {
        this.dynamics = dynamics.IsFloating ? dynamics : throw new ArgumentException("Walking needs a floating base.", nameof(dynamics));
        lower = dynamics.ForEachJoint(double.NegativeInfinity);
        upper = dynamics.ForEachJoint(double.PositiveInfinity);
    }

    /// <summary>Each joint's lower limit; none at first.</summary>
    public Span<double> Lower => lower;

    /// <summary>Each joint's upper limit; none at first.</summary>
    public Span<double> Upper => upper;

    /// <summary>Plans from a standing q, which gives the preferred posture, the start of the centre of mass and each foot's y.</summary>
    public WalkingPlan Plan(ReadOnlySpan<double> standing, WalkOptions options)
    {
        if (options is not { Feet: [{ Points.Count: 1 }, { Points.Count: 1 }], Step: > 0, Knots: > 0, KnotsPerStance: > 0, MaxRounds: > 0 })
        {
            throw new ArgumentException("A plan needs two feet of one point each, and a positive step, knot counts and number of rounds.", nameof(options));
        }

        var feet = new ContactPoints(dynamics, options.Feet);
        var frames = new FrameState(dynamics);
        feet.UpdatePositions(frames.UpdatePoses(standing));
        var footsteps = new Footsteps(options, dynamics.CenterAt(standing), [feet.Positions[0].Y, feet.Positions[1].Y]);
        var centroidal = new CentroidalPlanner(options, footsteps, dynamics.GravityField);
        var wholeBody = new WholeBodyPlanner(dynamics, options, footsteps, standing.ToArray(), (lower, upper));

        // One knot past the end gives the last its force and acceleration.
        int[] knots = [.. Enumerable.Range(0, options.Knots + 2)];
        var motion = wholeBody.Follow([.. knots.Select(footsteps.Guess).Select(guess => new CentroidalState(guess.Position, guess.Velocity, default))], followsSpin: false);
        var rounds = new List<PlanDisagreement>();
        do
        {
            CentroidalState[] reference = [.. motion.Select(knot => knot.State)];
            if (centroidal.Solve(reference) is not QpStatus.Solved and var status)
            {
                return new WalkingPlan(status, [], rounds);
            }

            CentroidalState[] planned = [.. knots.Select(centroidal.State)];
            motion = wholeBody.Follow(planned, followsSpin: true);
            rounds.Add(new PlanDisagreement(
                knots.Max(k => (motion[k].State.Center - planned[k].Center).Length),
                dynamics.Mass * knots.Max(k => (motion[k].State.Spin - planned[k].Spin).Length),
                knots.Max(k => (reference[k].Center - planned[k].Center).Length),
                knots.Max(FootError)));
        }
        while (rounds.Count < options.MaxRounds && Dense.MaxAbs([rounds[^1].Center, rounds[^1].AngularMomentum / dynamics.Mass, rounds[^1].Lever]) > options.Tolerance);

        return new WalkingPlan(QpStatus.Solved, [.. knots[..^1].Select(Knot)], rounds);

        double FootError(int k)
        {
            feet.UpdatePositions(frames.UpdatePoses(motion[k].Q));
            return (feet.Positions[footsteps.StanceFoot(k)] - footsteps.Foothold(k)).Length;
        }

        PlanKnot Knot(int k) => new(
            motion[k].Q,
            motion[k].V,
            [.. motion[k].V.Zip(motion[k + 1].V, (before, after) => (after - before) / options.Step)],
            centroidal.State(k).Center.ToXyz(),
            centroidal.State(k).Velocity.ToXyz(),
            footsteps.StanceFoot(k),
            footsteps.Foothold(k).ToXyz(),
            (dynamics.Mass * centroidal.ForcePerMass(k)).ToXyz());
    }
}
