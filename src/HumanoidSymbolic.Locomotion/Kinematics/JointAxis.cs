namespace HumanoidSymbolic.Locomotion;

/// <summary>A line that a joint turns about, and the Paden-Kahan subproblems, which find angles about such lines.</summary>
internal readonly record struct JointAxis(Vector3D Direction, Vector3D Point)
{
    /// <summary>How far rounding may put a target outside the reach of a stretched or singular limb, as a share.</summary>
    private const double Slop = 1e-10;

    public Transform Turn(double angle)
    {
        var rotation = Matrix3D.Rotation(Direction, angle);
        return new Transform(rotation, Point - rotation * Point);
    }

    public double DistanceTo(Vector3D point) => (point - Point).Across(Direction).Length;

    /// <summary>The point of this line nearest to the other, or null if they are parallel.</summary>
    public Vector3D? NearestTo(JointAxis other)
    {
        var normal = Direction.Cross(other.Direction);
        return normal.Length < 1e-6 ? null : Point + (other.Point - Point).Cross(other.Direction).Dot(normal) / normal.Dot(normal) * Direction;
    }

    /// <summary>The angle that carries one point to another; zero for a point on the line.</summary>
    public double AngleCarrying(Vector3D from, Vector3D to)
    {
        var (start, end) = ((from - Point).Across(Direction), (to - Point).Across(Direction));
        return start.Length <= Slop * (from - Point).Length ? 0 : Math.Atan2(Direction.Dot(start.Cross(end)), start.Dot(end));
    }

    /// <summary>The angles that carry a point to a given distance from another.</summary>
    public double[] AnglesAtDistance(Vector3D from, Vector3D other, double distance)
    {
        var (radius, otherRadius, height) = (DistanceTo(from), DistanceTo(other), Direction.Dot(from - other));
        double cosine = (radius * radius + otherRadius * otherRadius + height * height - distance * distance) / (2 * radius * otherRadius);
        if (!(Math.Abs(cosine) <= 1 + Slop))
        {
            return [];
        }

        var (middle, spread) = (AngleCarrying(from, other), Math.Acos(Math.Clamp(cosine, -1, 1)));
        return Math.Abs(cosine) >= 1 ? [middle + spread] : [middle + spread, middle - spread];
    }

    /// <summary>The angles about <paramref name="inner"/> and then about this line, which it meets at the centre, that carry one point to another.</summary>
    public (double Outer, double Inner)[] AnglesCarrying(JointAxis inner, Vector3D centre, Vector3D from, Vector3D to)
    {
        // Between the two turns the point lies on a circle about each line.
        var (start, end) = (from - centre, to - centre);
        double cosine = Direction.Dot(inner.Direction);
        double squaredSine = 1 - cosine * cosine;
        var inPlane = (Direction.Dot(end) - cosine * inner.Direction.Dot(start)) / squaredSine * Direction
            + (inner.Direction.Dot(start) - cosine * Direction.Dot(end)) / squaredSine * inner.Direction;
        double squaredHeight = start.Dot(start) - inPlane.Dot(inPlane);
        if (!(squaredHeight >= -Slop * start.Dot(start)))
        {
            return [];
        }

        var height = Math.Sqrt(Math.Max(0, squaredHeight) / squaredSine) * Direction.Cross(inner.Direction);
        Vector3D[] between = squaredHeight > 0 ? [inPlane + height, inPlane - height] : [inPlane];
        var outer = this;
        return [.. between.Select(point => (outer.AngleCarrying(centre + point, to), inner.AngleCarrying(from, centre + point)))];
    }
}
