using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics;

/// <summary>A body's ten standard parameters in some frame. They add without a division, so massless links need no care.</summary>
/// <param name="Mass">M.</param>
/// <param name="FirstMoment">Mass times the centre of mass: MX, MY, MZ.</param>
/// <param name="Rotational">The inertia tensor about the frame's origin.</param>
internal readonly record struct RigidInertia(Expr Mass, Vec3 FirstMoment, Mat3 Rotational)
{
    /// <summary>The order of the standard parameters everywhere.</summary>
    public static IReadOnlyList<string> ParameterNames { get; } = ["XX", "XY", "XZ", "YY", "YZ", "ZZ", "MX", "MY", "MZ", "M"];

    public static RigidInertia operator +(RigidInertia a, RigidInertia b) => new(a.Mass + b.Mass, a.FirstMoment + b.FirstMoment, a.Rotational + b.Rotational);

    public static RigidInertia FromParameters(IReadOnlyList<Expr> p) =>
        new(p[9], new(p[6], p[7], p[8]), new(new(p[0], p[1], p[2]), new(p[1], p[3], p[4]), new(p[2], p[4], p[5])));

    public Expr[] ToParameters() =>
        [Rotational.X.X, Rotational.X.Y, Rotational.X.Z, Rotational.Y.Y, Rotational.Y.Z, Rotational.Z.Z, FirstMoment.X, FirstMoment.Y, FirstMoment.Z, Mass];

    /// <summary>The same body seen from an outer frame, in which this one has the given pose.</summary>
    public RigidInertia SeenFrom(Pose pose)
    {
        Vec3 p = pose.Position;
        Vec3 turned = pose.Rotation * FirstMoment;
        Vec3 moved = turned + (Mass * p);
        Mat3 shift = (Mat3.Skew(p) * Mat3.Skew(turned)) + (Mat3.Skew(moved) * Mat3.Skew(p));
        return new(Mass, moved, pose.Rotation.Congruence(Rotational) - Mat3.Symmetric((i, j) => shift[i, j]));
    }
}
