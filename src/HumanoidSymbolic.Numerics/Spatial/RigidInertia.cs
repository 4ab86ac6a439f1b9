namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>The inertia of a rigid body. The tensor and the first moment are about the frame's origin.</summary>
internal readonly record struct RigidInertia(Matrix3D Tensor, Vector3D FirstMoment, double Mass)
{
    public const int ParameterCount = 10;

    public static RigidInertia operator +(in RigidInertia a, in RigidInertia b) => new(a.Tensor + b.Tensor, a.FirstMoment + b.FirstMoment, a.Mass + b.Mass);

    public static Force operator *(in RigidInertia inertia, in Motion motion) => new(
        (inertia.Tensor * motion.Angular) + inertia.FirstMoment.Cross(motion.Linear),
        (inertia.Mass * motion.Linear) - inertia.FirstMoment.Cross(motion.Angular));

    /// <summary>The same inertia in the outer frame, by the parallel-axis theorem.</summary>
    public static RigidInertia operator *(in Transform pose, in RigidInertia inertia)
    {
        var turned = pose.Rotation * inertia.FirstMoment;
        var moment = turned + (inertia.Mass * pose.Origin);
        var shift = Matrix3D.Diagonal(pose.Origin.Dot(turned + moment)) - Matrix3D.Outer(turned, pose.Origin) - Matrix3D.Outer(pose.Origin, moment);
        return new(inertia.Tensor.Rotated(pose.Rotation) + shift, moment, inertia.Mass);
    }

    /// <summary>The inertia in which one standard parameter is 1 and the others are 0.</summary>
    public static RigidInertia Unit(int parameter)
    {
        Span<double> p = stackalloc double[ParameterCount];
        p[parameter] = 1;
        return new(Matrix3D.Symmetric(p[0], p[1], p[2], p[3], p[4], p[5]), Vector3D.Read(p[6..]), p[9]);
    }

    /// <summary>XX XY XZ YY YZ ZZ MX MY MZ M.</summary>
    public double[] Parameters() =>
        [Tensor.X.X, Tensor.X.Y, Tensor.X.Z, Tensor.Y.Y, Tensor.Y.Z, Tensor.Z.Z, FirstMoment.X, FirstMoment.Y, FirstMoment.Z, Mass];

    /// <summary>The Newton-Euler equation: the net force that gives the body this acceleration.</summary>
    public Force NetForce(in Motion velocity, in Motion acceleration) => (this * acceleration) + velocity.Cross(this * velocity);
}
