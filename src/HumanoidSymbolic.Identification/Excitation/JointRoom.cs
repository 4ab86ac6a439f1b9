using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>The limits within which one coordinate may move.</summary>
internal sealed record JointRoom(double Lower, double Upper, double Speed, double Acceleration)
{
    /// <summary>From the joint's own limits and those of the joints that mimic it.</summary>
    public static JointRoom Of(Robot robot, Joint joint, ExcitationOptions options, DiagnosticList diagnostics)
    {
        var (lower, upper, speed) = (double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity);
        foreach (var moved in robot.Joints.Where(other => other.Coordinate == joint.Coordinate))
        {
            var (ratio, offset) = (moved.Mimic?.Multiplier.Evaluate() ?? 1, moved.Mimic?.Offset.Evaluate() ?? 0);
            double Leader(Quantity? limit, double missing) => ((Known(limit) ?? missing) - offset) / ratio;
            if (ratio != 0)
            {
                var (one, other) = (Leader(moved.Limits.Lower, double.NegativeInfinity), Leader(moved.Limits.Upper, double.PositiveInfinity));
                (lower, upper) = (Math.Max(lower, Math.Min(one, other)), Math.Min(upper, Math.Max(one, other)));
                speed = Math.Min(speed, (Known(moved.Limits.Velocity) ?? double.PositiveInfinity) / Math.Abs(ratio));
            }
        }

        var (reach, pace, unit) = joint.Type == JointType.Prismatic ? (0.25, 0.25, "m") : (Math.PI, 1, "rad");
        if (double.IsInfinity(upper - lower))
        {
            lower = double.IsFinite(lower) ? lower : double.IsFinite(upper) ? upper - (2 * reach) : -reach;
            upper = lower + (2 * reach);
            Assume("range", $"{Spelling.Number(lower)} to {Spelling.Number(upper)} {unit}");
        }

        if (double.IsInfinity(speed))
        {
            speed = pace;
            Assume("velocity limit", $"{Spelling.Number(speed)} {unit}/s");
        }

        if (!(upper > lower && speed > 0))
        {
            diagnostics.Error(IdentificationDiagnostics.UnsuitableModel, joint.Position, $"the limits leave joint {Spelling.Quote(joint.Name)} no room to move; widen them, or hold it with --lock");
        }

        double margin = (1 - options.LimitShare) * (upper - lower) / 2;
        return new JointRoom(lower + margin, upper - margin, options.LimitShare * speed, options.MaximumAcceleration ?? double.PositiveInfinity);

        void Assume(string what, string value) => diagnostics.Warn(IdentificationDiagnostics.AssumedLimit, joint.Position, $"joint {Spelling.Quote(joint.Name)} has no {what}, so {value} is assumed");
    }

    /// <summary>
    /// Turns any numbers into a motion that starts at rest and keeps the limits, so that the search has no constraints.
    /// The first sets the size, the second the place in the range, and each further pair the velocity of a harmonic after the first.
    /// </summary>
    public FourierSeries Motion(ReadOnlySpan<double> shape, double period)
    {
        var (sines, cosines) = (new double[shape.Length / 2], new double[shape.Length / 2]);
        for (int k = 1; k < sines.Length; k++)
        {
            (sines[k], cosines[k]) = (shape[2 * k] / (k + 1), shape[(2 * k) + 1] / ((k + 1) * (k + 1)));

            // The first harmonic cancels the others' velocity and acceleration at time 0.
            sines[0] -= shape[2 * k];
            cosines[0] -= shape[(2 * k) + 1];
        }

        var (lowest, highest, speed, acceleration) = new FourierSeries(period, 0, sines, cosines).Extremes();
        double scale = Share(shape[0]) * Math.Min((Upper - Lower) / (highest - lowest), Math.Min(Speed / speed, Acceleration / acceleration));
        double mean = double.Lerp(Lower - (scale * lowest), Upper - (scale * highest), Share(shape[1]));
        return new FourierSeries(period, mean, [.. sines.Select(value => scale * value)], [.. cosines.Select(value => scale * value)]);
    }

    private static double Share(double value) => 1 / (1 + Math.Exp(-2 * value));

    private static double? Known(Quantity? limit) => limit?.Evaluate() is { } value && !double.IsNaN(value) ? value : null;
}
