namespace HumanoidSymbolic.Numerics.Spatial;

internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vector3D operator +(in Vector3D a, in Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(in Vector3D a, in Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator -(in Vector3D a) => new(-a.X, -a.Y, -a.Z);

    public static Vector3D operator *(double scale, in Vector3D a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public static Vector3D Read(ReadOnlySpan<double> values) => new(values[0], values[1], values[2]);

    public double Dot(in Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector3D Cross(in Vector3D other) => new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>Writes the three values, <paramref name="stride"/> apart.</summary>
    public void Write(Span<double> values, int stride = 1) => (values[0], values[stride], values[2 * stride]) = (X, Y, Z);

    public void AddTo(Span<double> values, int stride)
    {
        values[0] += X;
        values[stride] += Y;
        values[2 * stride] += Z;
    }
}
