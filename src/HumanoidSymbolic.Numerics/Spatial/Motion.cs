namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>A twist, or its rate.</summary>
internal readonly record struct Motion(Vector3D Angular, Vector3D Linear)
{
    public static Motion operator +(in Motion a, in Motion b) => new(a.Angular + b.Angular, a.Linear + b.Linear);

    public static Motion operator -(in Motion a, in Motion b) => new(a.Angular - b.Angular, a.Linear - b.Linear);

    public static Motion operator *(double scale, in Motion a) => new(scale * a.Angular, scale * a.Linear);

    public static Motion Read(ReadOnlySpan<double> values) => new(Vector3D.Read(values), Vector3D.Read(values[3..]));

    /// <summary>One of the six basis twists.</summary>
    public static Motion Unit(int index)
    {
        Span<double> values = [0, 0, 0, 0, 0, 0];
        values[index] = 1;
        return Read(values);
    }

    public Motion Cross(in Motion other) => new(Angular.Cross(other.Angular), Angular.Cross(other.Linear) + Linear.Cross(other.Angular));

    public Force Cross(in Force force) => new(Angular.Cross(force.Angular) + Linear.Cross(force.Linear), Angular.Cross(force.Linear));

    /// <summary>The power of a force over this motion.</summary>
    public double Dot(in Force force) => Angular.Dot(force.Angular) + Linear.Dot(force.Linear);

    /// <summary>The velocity of the body's point that lies at <paramref name="point"/>.</summary>
    public Vector3D At(in Vector3D point) => Linear + Angular.Cross(point);

    public void Write(Span<double> values)
    {
        Angular.Write(values);
        Linear.Write(values[3..]);
    }
}
