namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>A 3 by 3 matrix, by rows.</summary>
internal readonly record struct Matrix3D(Vector3D X, Vector3D Y, Vector3D Z)
{
    public static Matrix3D Identity => Diagonal(1);

    public Matrix3D Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public double Trace => X.X + Y.Y + Z.Z;

    public static Matrix3D operator +(in Matrix3D a, in Matrix3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Matrix3D operator -(in Matrix3D a, in Matrix3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Matrix3D operator *(double scale, in Matrix3D a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public static Vector3D operator *(in Matrix3D a, in Vector3D x) => new(a.X.Dot(x), a.Y.Dot(x), a.Z.Dot(x));

    public static Matrix3D operator *(in Matrix3D a, in Matrix3D b) => new(b.TransposeTimes(a.X), b.TransposeTimes(a.Y), b.TransposeTimes(a.Z));

    public static Matrix3D Diagonal(double value) => new(new(value, 0, 0), new(0, value, 0), new(0, 0, value));

    public static Matrix3D Symmetric(double xx, double xy, double xz, double yy, double yz, double zz) =>
        new(new(xx, xy, xz), new(xy, yy, yz), new(xz, yz, zz));

    /// <summary>The matrix that takes x to a cross x.</summary>
    public static Matrix3D Skew(in Vector3D a) => new(new(0, -a.Z, a.Y), new(a.Z, 0, -a.X), new(-a.Y, a.X, 0));

    public static Matrix3D Outer(in Vector3D a, in Vector3D b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>Rodrigues' formula, for a unit axis.</summary>
    public static Matrix3D Rotation(in Vector3D axis, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return Diagonal(cos) + Skew(sin * axis) + Outer((1 - cos) * axis, axis);
    }

    public Vector3D TransposeTimes(in Vector3D x) => (x.X * X) + (x.Y * Y) + (x.Z * Z);

    /// <summary>The same tensor in other axes: R A R'.</summary>
    public Matrix3D Rotated(in Matrix3D rotation) => rotation * this * rotation.Transposed;
}
