using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics.Spatial;

namespace HumanoidSymbolic.Numerics;

/// <summary>A link with all that is welded to it, and the joint that carries it. The root has no joint.</summary>
internal sealed class Body(Link link)
{
    public Link Link { get; } = link;

    public int Parent { get; init; } = -1;

    /// <summary>The pose in the parent body when the joint is at zero.</summary>
    public Transform Home { get; init; } = Transform.Identity;

    /// <summary>The joint's twist at unit speed, in the body's frame.</summary>
    public Motion Screw { get; init; }

    /// <summary>The index in v that moves the joint.</summary>
    public int Column { get; init; }

    public double Multiplier { get; init; } = 1;

    public double Offset { get; init; }

    public double Armature { get; init; }

    public double Viscous { get; init; }

    public double Coulomb { get; init; }

    public RigidInertia Inertia { get; set; }

    /// <summary>The pose in the parent body: home, then the exponential of the screw.</summary>
    public Transform PoseAt(double coordinate)
    {
        double position = (Multiplier * coordinate) + Offset;
        var (axis, linear) = Screw;
        if (axis == default)
        {
            return Home with { Origin = Home * (position * linear) };
        }

        var rotation = Matrix3D.Rotation(axis, position);
        var pointOnAxis = axis.Cross(linear);
        return Home * new Transform(rotation, pointOnAxis - (rotation * pointOnAxis) + (position * axis.Dot(linear) * axis));
    }

    /// <summary>The force that friction takes from the drive at this joint speed.</summary>
    public double Friction(double speed) => (Viscous * speed) + (speed > 0 ? Coulomb : speed < 0 ? -Coulomb : 0);
}

/// <summary>One way in which a body moves on its parent: its joint, or one of a floating base's six.</summary>
/// <param name="Body">The body that it carries.</param>
/// <param name="Column">The index in v that drives it.</param>
/// <param name="Screw">The twist for a unit of that speed, in the body's frame.</param>
/// <param name="Parent">The next freedom towards the root, or -1.</param>
internal readonly record struct Freedom(int Body, int Column, Motion Screw, int Parent);

/// <summary>A frame fixed to a body.</summary>
internal readonly record struct Attachment(int Body, Transform Pose);
