namespace HumanoidSymbolic.Numerics.Spatial;

/// <summary>A symmetric 6 by 6 inertia, [Angular Coupling; Coupling' Linear].</summary>
internal readonly record struct ArticulatedInertia(Matrix3D Angular, Matrix3D Coupling, Matrix3D Linear)
{
    public ArticulatedInertia(in RigidInertia body)
        : this(body.Tensor, Matrix3D.Skew(body.FirstMoment), Matrix3D.Diagonal(body.Mass))
    {
    }

    public static ArticulatedInertia operator +(in ArticulatedInertia a, in ArticulatedInertia b) =>
        new(a.Angular + b.Angular, a.Coupling + b.Coupling, a.Linear + b.Linear);

    public static Force operator *(in ArticulatedInertia inertia, in Motion motion) => new(
        (inertia.Angular * motion.Angular) + (inertia.Coupling * motion.Linear),
        inertia.Coupling.TransposeTimes(motion.Angular) + (inertia.Linear * motion.Linear));

    /// <summary>The same inertia in the outer frame.</summary>
    public static ArticulatedInertia operator *(in Transform pose, in ArticulatedInertia inertia)
    {
        var offset = Matrix3D.Skew(pose.Origin);
        var linear = inertia.Linear.Rotated(pose.Rotation);
        var turned = inertia.Coupling.Rotated(pose.Rotation);
        var coupling = turned + (offset * linear);
        return new(inertia.Angular.Rotated(pose.Rotation) + (offset * turned.Transposed) - (coupling * offset), coupling, linear);
    }

    /// <summary>I - u u' / d: what is felt through a joint that gives way.</summary>
    public ArticulatedInertia Without(in Force u, double d)
    {
        var scaled = 1 / d * u;
        return new(
            Angular - Matrix3D.Outer(scaled.Angular, u.Angular),
            Coupling - Matrix3D.Outer(scaled.Angular, u.Linear),
            Linear - Matrix3D.Outer(scaled.Linear, u.Linear));
    }
}
