using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>A part of a log without gaps, resampled at even steps. It gives the smoothed state at each sample.</summary>
internal sealed class Stretch
{
    public const int FewestRows = 50;

    /// <summary>In cycles per sample: the filter needs some room below half the sampling rate.</summary>
    public const double HighestCutoff = 0.4;

    private const int GapSteps = 20;

    // By joint: the position, and the velocity and acceleration where the log has them.
    private readonly double[]?[][] recorded;
    private readonly double[]?[][] smoothed;
    private double lastCutoff;

    private Stretch(TorqueLog log, Range rows, IReadOnlyList<Joint> joints)
    {
        (FirstRow, Count) = rows.GetOffsetAndLength(log.RowCount);
        Step = (log.Time[FirstRow + Count - 1] - log.Time[FirstRow]) / (Count - 1);
        double[]? Even(double[]? signal) => signal is null ? null : Interpolation.Resample(log.Time.AsSpan(rows), signal.AsSpan(rows), Step, Count);

        Torques = [.. log.Torques.Select(torque => Even(torque)!)];
        recorded = [.. joints.Select((joint, j) => new[] { Even(Unwrapped(log.Positions[j], joint)), Even(log.Velocities[j]), Even(log.Accelerations[j]) })];
        smoothed = [.. recorded.Select(signals => signals.Select(signal => signal is null ? null : new double[Count]).ToArray())];
    }

    public int FirstRow { get; }

    /// <summary>Of samples, and also of the log's rows.</summary>
    public int Count { get; }

    public double Step { get; }

    public double[][] Torques { get; }

    /// <summary>The samples at each end that the last smoothing leaves unreliable.</summary>
    public int Margin { get; private set; }

    public static double TypicalStep(double[] time)
    {
        int stride = 1 + (time.Length / 10_000);
        double[] steps = [.. Enumerable.Range(0, (time.Length - 1) / stride).Select(i => time[(i * stride) + 1] - time[i * stride]).Order()];

        // Loggers that write in bursts have many tiny steps, so this is well above the median.
        return steps[steps.Length * 9 / 10];
    }

    /// <summary>Cuts a log at its gaps, and drops the parts that are too short to filter.</summary>
    public static List<Stretch> Split(TorqueLog log, Robot robot, DiagnosticList diagnostics)
    {
        if (!log.JointNames.SequenceEqual(robot.JointNames))
        {
            throw new ArgumentException("The log's joints are not the robot's.", nameof(log));
        }

        double gap = log.RowCount < FewestRows ? double.PositiveInfinity : GapSteps * TypicalStep(log.Time);
        int[] cuts = [0, .. Enumerable.Range(0, log.RowCount).Skip(1).Where(row => log.Time[row] - log.Time[row - 1] > gap), log.RowCount];
        var joints = robot.CoordinateJoints;
        var stretches = cuts.Zip(cuts.Skip(1)).Where(cut => cut.Second - cut.First >= FewestRows).Select(cut => new Stretch(log, cut.First..cut.Second, joints)).ToList();
        if (stretches.Count == 0)
        {
            throw new InputException(IdentificationDiagnostics.TooLittleData, log.Source, $"the log has {log.RowCount} rows, and at least {FewestRows} without a gap in time are needed");
        }

        if (cuts.Length > 2)
        {
            string message = $"the log has {cuts.Length - 2} gap(s) in time, the first after {Spelling.Number(log.Time[cuts[1] - 1])} s; the parts are filtered one by one";
            diagnostics.Warn(IdentificationDiagnostics.Gap, log.Source, message);
        }

        return stretches;
    }

    /// <summary>The margin that smoothing at this many hertz would leave.</summary>
    public int MarginAt(double cutoff) => 2 + (int)Math.Min(Count, LowPass.SettlingPeriods / Relative(cutoff));

    public void Smooth(double cutoff)
    {
        (Margin, lastCutoff) = (MarginAt(cutoff), Relative(cutoff));
        foreach (var (signal, result) in recorded.SelectMany(signals => signals).Zip(smoothed.SelectMany(signals => signals)).Where(pair => pair.First is not null))
        {
            LowPass.Apply(signal, lastCutoff, result);
        }
    }

    /// <summary>Passes another signal, in place, through the filter of the last smoothing.</summary>
    public void Filter(double[] signal) => LowPass.Apply(signal, lastCutoff, signal);

    /// <summary>What the log lacks comes from central differences of the fourth order.</summary>
    public void State(int i, JointState state)
    {
        for (int j = 0; j < smoothed.Length; j++)
        {
            var (q, v, a) = (smoothed[j][0]!, smoothed[j][1], smoothed[j][2]);
            state.Q[j] = q[i];
            state.V[j] = v?[i] ?? Slope(q, i);
            state.A[j] = a?[i] ?? (v is null ? ((16 * (q[i + 1] + q[i - 1])) - (30 * q[i]) - q[i + 2] - q[i - 2]) / (12 * Step * Step) : Slope(v, i));
        }
    }

    // An encoder that wraps jumps by a whole turn.
    private static double[] Unwrapped(double[] position, Joint joint)
    {
        if (joint.Type != JointType.Revolute || position.Skip(1).Zip(position).All(pair => Math.Abs(pair.First - pair.Second) < Math.PI))
        {
            return position;
        }

        double[] unwrapped = [.. position];
        for (int i = 1; i < position.Length; i++)
        {
            unwrapped[i] -= Math.Tau * Math.Round((position[i] - unwrapped[i - 1]) / Math.Tau);
        }

        return unwrapped;
    }

    private double Relative(double cutoff) => Math.Min(HighestCutoff, cutoff * Step);

    private double Slope(double[] signal, int i) => ((8 * (signal[i + 1] - signal[i - 1])) - (signal[i + 2] - signal[i - 2])) / (12 * Step);
}
