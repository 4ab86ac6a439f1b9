using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics;

/// <summary>
/// A moving link with all that is welded to it, or the root. Its frame sits on its joint: the pose in the parent's
/// frame is Origin * Phase * J(x), where J turns about or slides along Axis and x = Multiplier * q[Coordinate] + Shift.
/// </summary>
/// <param name="Link">The link that its joint moves; the root has no joint.</param>
/// <param name="Parent">An index into <see cref="BodyTree.Bodies"/>; -1 for the root.</param>
internal sealed record Body(Link Link, int Parent)
{
    public JointType Type => Link.Joint?.Type ?? JointType.Fixed;

    public bool Turns => Type is JointType.Revolute or JointType.Helical;

    /// <summary>An index into the robot's joint names; a mimic has its leader's.</summary>
    public int Coordinate => Link.Joint?.Coordinate ?? -1;

    /// <summary>The rotation of <see cref="Origin"/>, as factors that are cheaper to apply one by one. Never empty.</summary>
    public required IReadOnlyList<Mat3> Orientation { get; init; }

    /// <summary>The position of <see cref="Origin"/>.</summary>
    public Vec3 Offset { get; init; }

    public Pose Origin => new(Orientation.Aggregate((outer, inner) => outer * inner), Offset);

    /// <summary>A constant turn about the axis. Only choosing sparse frames makes one.</summary>
    public (Expr Cos, Expr Sin) Phase { get; init; } = (Expr.One, Expr.Zero);

    /// <summary>Of unit length, in this body's frame.</summary>
    public Vec3 Axis { get; init; }

    /// <summary>Metres along the axis for each unit of x: 0 if revolute, 1 if prismatic, the pitch if helical.</summary>
    public Expr Lead { get; init; }

    public Expr Multiplier { get; init; }

    public Expr Shift { get; init; }

    /// <summary>The frame of <see cref="Link"/> in this body's. Standard parameters and joint wrenches are stated in it.</summary>
    public required Pose LinkFrame { get; init; }

    /// <summary>In this body's frame. Zero for a fixed root: what is welded to the world does not count.</summary>
    public RigidInertia Inertia { get; init; }

    /// <summary>The drive's inertia, acting on x like its friction.</summary>
    public Expr Armature { get; init; }

    public Expr Viscous { get; init; }

    public Expr Coulomb { get; init; }
}
