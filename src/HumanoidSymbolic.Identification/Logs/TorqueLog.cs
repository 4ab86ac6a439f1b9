using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>A recording of a robot's joint positions and torques in SI units. The time steps may be uneven.</summary>
public sealed class TorqueLog
{
    /// <summary>Wraps recorded signals: for each joint, an array with a value for each time. The arrays are not copied.</summary>
    /// <param name="jointNames">The joints, in the order of <see cref="Robot.JointNames"/>.</param>
    /// <param name="time">In seconds, increasing.</param>
    /// <param name="positions">In radians or metres.</param>
    /// <param name="torques">On the joint side, in newton metres or newtons.</param>
    /// <param name="velocities">Where null, they come from the positions.</param>
    /// <param name="accelerations">Where null, they come from the velocities.</param>
    /// <exception cref="ArgumentException">A length is wrong, a value is not finite, or time does not increase.</exception>
    public TorqueLog(
        IReadOnlyList<string> jointNames,
        double[] time,
        IReadOnlyList<double[]> positions,
        IReadOnlyList<double[]> torques,
        IReadOnlyList<double[]?>? velocities = null,
        IReadOnlyList<double[]?>? accelerations = null)
    {
        ArgumentNullException.ThrowIfNull(jointNames);
        ArgumentNullException.ThrowIfNull(time);
        if (!time.All(double.IsFinite) || time.Skip(1).Zip(time).Any(pair => pair.First <= pair.Second))
        {
            throw new ArgumentException("Time must be finite and increasing.", nameof(time));
        }

        JointNames = [.. jointNames];
        Time = time;
        Positions = Checked(positions, nameof(positions), isOptional: false)!;
        Torques = Checked(torques, nameof(torques), isOptional: false)!;
        Velocities = Checked(velocities ?? new double[]?[jointNames.Count], nameof(velocities), isOptional: true);
        Accelerations = Checked(accelerations ?? new double[]?[jointNames.Count], nameof(accelerations), isOptional: true);
    }

    /// <summary>The joints that were recorded.</summary>
    public IReadOnlyList<string> JointNames { get; }

    /// <summary>The number of samples.</summary>
    public int RowCount => Time.Length;

    internal double[] Time { get; }

    internal double[][] Positions { get; }

    internal double[][] Torques { get; }

    internal double[]?[] Velocities { get; }

    internal double[]?[] Accelerations { get; }

    internal SourcePosition Source { get; init; } = new("log");

    /// <summary>Reads a CSV file with the columns <c>time</c>, <c>q_joint</c> and <c>tau_joint</c>, and optionally <c>v_joint</c> and <c>a_joint</c>.</summary>
    /// <param name="stream">The file's content. It is left open.</param>
    /// <param name="robot">Names the joints.</param>
    /// <param name="path">Names the log in diagnostics.</param>
    /// <exception cref="InputException">The log is faulty.</exception>
    public static TorqueLog Read(Stream stream, Robot robot, string path = "log")
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(robot);
        return LogReader.Read(stream, robot, path);
    }

    /// <summary>A header is one line, and its cells are trimmed, whatever a joint is called.</summary>
    internal static string Heading(string prefix, string joint) => prefix + Spelling.OneLine(joint).TrimEnd();

    private double[]?[] Checked(IReadOnlyList<double[]?>? signals, string name, bool isOptional) =>
        signals?.Count == JointNames.Count && signals.All(signal => signal is null ? isOptional : signal.Length == Time.Length && signal.All(double.IsFinite))
            ? [.. signals]
            : throw new ArgumentException($"Expected {JointNames.Count} arrays of {Time.Length} finite values.", name);
}
