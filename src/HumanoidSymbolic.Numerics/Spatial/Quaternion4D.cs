namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>A unit quaternion.</summary>
internal readonly record struct Quaternion4D(Vector3D Vector, double Scalar)
{
    public Matrix3D Rotation =>
        Matrix3D.Diagonal((Scalar * Scalar) - Vector.Dot(Vector)) + Matrix3D.Outer(2 * Vector, Vector) + Matrix3D.Skew(2 * Scalar * Vector);

    public static Quaternion4D operator *(in Quaternion4D a, in Quaternion4D b) =>
        new((a.Scalar * b.Vector) + (b.Scalar * a.Vector) + a.Vector.Cross(b.Vector), (a.Scalar * b.Scalar) - a.Vector.Dot(b.Vector));

    /// <summary>Normalises the four values at the start of q.</summary>
    public static Quaternion4D Read(ReadOnlySpan<double> q)
    {
        var vector = Vector3D.Read(q);
        double length = Math.Sqrt(vector.Dot(vector) + (q[3] * q[3]));
        return length == 0
            ? throw new ArgumentException("The base's quaternion is zero. An upright base has qx qy qz qw = 0 0 0 1.", nameof(q))
            : new(1 / length * vector, q[3] / length);
    }

    public void Write(Span<double> q)
    {
        Vector.Write(q);
        q[3] = Scalar;
    }
}
