namespace HumanoidSymbolic.Locomotion;

/// <summary>Where the feet are at each knot. Footholds follow Raibert's rule along a first guess at the centre of mass's path.</summary>
internal sealed class Footsteps(WalkOptions options, Vector3D startCenter, double[] sides)
{
    private double Duration => options.Knots * options.Step;

    public int StanceFoot(int knot) => Stance(knot) & 1;

    public Vector3D Foothold(int knot) => Place(Stance(knot));

    /// <summary>The cubic that has the asked ends, continued at constant speed beyond them.</summary>
    public PointSample Guess(int knot)
    {
        double time = knot * options.Step;
        double inside = Math.Clamp(time, 0, Duration);
        var along = Sample.Cubic(startCenter.X, startCenter.X + options.Distance, Duration, inside, options.StartSpeed, options.EndSpeed);
        return new PointSample(along with { Position = along.Position + (time - inside) * along.Velocity }, new Sample(startCenter.Y), new Sample(startCenter.Z));
    }

    public Vector3D Position(int foot, int knot)
    {
        int stance = Stance(knot);
        if (foot == StanceFoot(knot))
        {
            return Place(stance);
        }

        // The free foot left at the last knot of its stance, and lands at the first of its next.
        double length = options.KnotsPerStance + 1;
        double elapsed = knot - stance * options.KnotsPerStance + 1;
        double along = Sample.Cubic(Place(stance - 1).X, Place(stance + 1).X, length, elapsed).Position;
        return new Vector3D(along, sides[foot], Sample.OutAndBack(0, options.Lift, length, elapsed).Position);
    }

    private int Stance(int knot) => (int)Math.Floor((double)knot / options.KnotsPerStance);

    /// <summary>The centre of mass at landing, plus half the stance time times the speed.</summary>
    private Vector3D Place(int stance)
    {
        var center = Guess(stance * options.KnotsPerStance).X;
        return new Vector3D(center.Position + (options.KnotsPerStance - 1) * options.Step / 2 * center.Velocity, sides[stance & 1], 0);
    }
}
