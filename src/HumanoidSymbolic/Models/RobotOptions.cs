namespace HumanoidSymbolic.Models;

/// <summary>How to read a description, and what to change in it before use.</summary>
public sealed class RobotOptions
{
    /// <summary>Frees the root, if the description does not already.</summary>
    public bool Floating { get; set; }

    /// <summary>Lets the damping and friction of a URDF's joints enter the equations.</summary>
    public bool Friction { get; set; }

    /// <summary>Re-roots the tree at this frame, which is then fixed at the world's origin unless <see cref="Floating"/> is set.</summary>
    public string? Root { get; set; }

    /// <summary>Joints to hold still, each as <c>name=value</c> (<c>knee=30 deg</c>), or as a bare name for zero.</summary>
    public IReadOnlyList<string> Lock { get; set; } = [];

    /// <summary>Angles within this many radians of a multiple of a right angle are made exact. The default is 1e-10.</summary>
    public double Snap { get; set; } = Snapping.Unnoticed;
}
