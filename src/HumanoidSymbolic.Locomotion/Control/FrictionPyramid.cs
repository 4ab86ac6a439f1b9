namespace HumanoidSymbolic.Locomotion;

/// <summary>The pyramid with edges n + mu t for the four tangents t, which lies inside Coulomb's cone: |fx| + |fy| &lt;= mu fz.</summary>
internal static class FrictionPyramid
{
    public const int FaceCount = 4;

    /// <summary>Writes the row whose product with a force in the ground's axes is positive outside that face.</summary>
    public static Span<double> Face(int face, double friction, Span<double> row)
    {
        (row[0], row[1], row[2]) = (face % 2 == 0 ? 1 : -1, face < 2 ? 1 : -1, -friction);
        return row[..3];
    }

    /// <summary>How far outside the pyramid a force is; not positive inside.</summary>
    public static double Excess(Vector3D force, double friction) => Math.Abs(force.X) + Math.Abs(force.Y) - friction * force.Z;
}
