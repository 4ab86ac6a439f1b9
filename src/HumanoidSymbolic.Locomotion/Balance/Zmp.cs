namespace HumanoidSymbolic.Locomotion;

/// <summary>
/// The zero-moment point: where, on a level plane, the ground's wrench has no horizontal moment.
/// There is none unless the ground pushes upwards.
/// </summary>
public static class Zmp
{
    /// <summary>From the ground's wrench, given about a point in world axes.</summary>
    public static Xy? FromWrench(Xyz moment, Xyz force, Xyz about, double height = 0)
    {
        double drop = about.Z - height;
        return force.Z > 0 ? (about.X - (moment.Y + drop * force.X) / force.Z, about.Y + (moment.X - drop * force.Y) / force.Z) : null;
    }

    /// <summary>From forces at points, three values each, as a <see cref="Simulator"/> gives them.</summary>
    public static Xy? FromContacts(ReadOnlySpan<double> positions, ReadOnlySpan<double> forces, double height = 0)
    {
        forces.Require(positions.Length);
        var (moment, total) = (default(Vector3D), default(Vector3D));
        for (int i = 0; i < forces.Length; i += 3)
        {
            var force = Vector3D.Read(forces[i..]);
            moment += Vector3D.Read(positions[i..]).Cross(force);
            total += force;
        }

        return FromWrench(moment.ToXyz(), total.ToXyz(), default, height);
    }

    /// <summary>From the rate of the centroidal momentum, if only gravity and the ground act on the robot.</summary>
    public static Xy? FromMomentumRate(IRobotDynamics dynamics, ReadOnlySpan<double> q, ReadOnlySpan<double> v, ReadOnlySpan<double> a, double height = 0)
    {
        var wrench = SupportWrench(dynamics, q, v, a);
        return FromWrench(wrench.Angular.ToXyz(), wrench.Linear.ToXyz(), default, height);
    }

    /// <summary>The wrench about the world's origin that, with gravity, gives the moving bodies this motion.</summary>
    internal static Force SupportWrench(IRobotDynamics dynamics, ReadOnlySpan<double> q, ReadOnlySpan<double> v, ReadOnlySpan<double> a)
    {
        Span<double> matrix = a.Length <= 256 ? stackalloc double[6 * a.Length] : new double[6 * a.Length];
        Span<double> bias = stackalloc double[6];
        Span<double> rate = stackalloc double[6];
        dynamics.CentroidalDynamics(q, v, matrix, bias);
        Dense.Multiply(matrix, a, rate);
        Dense.AddScaled(1, bias, rate);
        var force = Vector3D.Read(rate[3..]) - dynamics.Mass * dynamics.GravityField;
        return new Force(Vector3D.Read(rate) + dynamics.CenterAt(q).Cross(force), force);
    }
}
