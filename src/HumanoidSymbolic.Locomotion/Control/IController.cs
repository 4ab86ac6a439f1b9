namespace HumanoidSymbolic.Locomotion;

/// <summary>Turns a state into joint torques. A controller keeps a workspace, and does not allocate.</summary>
public interface IController
{
    /// <summary>Writes tau, whose first six entries are zero for a floating base. Call it with rising times.</summary>
    void Control(double time, ReadOnlySpan<double> q, ReadOnlySpan<double> v, Span<double> tau);
}

/// <summary>The gains of a spring and damper on an acceleration, in 1/s^2 and 1/s.</summary>
/// <param name="Kp">On the position error.</param>
/// <param name="Kv">On the velocity error.</param>
public readonly record struct Gains(double Kp, double Kv)
{
    /// <summary>Critical damping: Kv = 2 sqrt(Kp).</summary>
    public static Gains Critical(double kp) => new(kp, 2 * Math.Sqrt(kp));

    /// <summary>The acceleration that brings a coordinate onto its reference.</summary>
    internal double Track(Sample reference, double position, double velocity) =>
        reference.Acceleration + Kp * (reference.Position - position) + Kv * (reference.Velocity - velocity);
}
