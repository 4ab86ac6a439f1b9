namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>A wrench or a momentum.</summary>
internal readonly record struct Force(Vector3D Angular, Vector3D Linear)
{
    public static Force operator +(in Force a, in Force b) => new(a.Angular + b.Angular, a.Linear + b.Linear);

    public static Force operator -(in Force a, in Force b) => new(a.Angular - b.Angular, a.Linear - b.Linear);

    public static Force operator *(double scale, in Force a) => new(scale * a.Angular, scale * a.Linear);

    public static Force Read(ReadOnlySpan<double> values) => new(Vector3D.Read(values), Vector3D.Read(values[3..]));

    /// <summary>The same force with its moment taken about <paramref name="point"/>.</summary>
    public Force About(in Vector3D point) => new(Angular - point.Cross(Linear), Linear);

    /// <summary>Writes the six values, <paramref name="stride"/> apart.</summary>
    public void Write(Span<double> values, int stride = 1)
    {
        Angular.Write(values, stride);
        Linear.Write(values[(3 * stride)..], stride);
    }
}
