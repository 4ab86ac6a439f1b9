using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>What makes a training log, or a setting, useless for a fit.</summary>
internal static class TrainingChecks
{
    private const double LeastTurn = 0.02;
    private const double LeastSlide = 0.001;

    public static void CheckSettings(IdentificationOptions options, double step, SourcePosition source, DiagnosticList diagnostics)
    {
        foreach (double cutoff in new[] { options.PositionCutoff, options.TorqueCutoff }.OfType<double>().Where(cutoff => !(cutoff > 0 && cutoff * step < 0.5001)))
        {
            string message = $"a cut-off must be above 0 and at most half the log's rate of {Spelling.Number(1 / step)} Hz, not {Spelling.Number(cutoff)}";
            diagnostics.Error(IdentificationDiagnostics.BadSetting, source, message);
        }

        if (options.Standstill is { } share and not (>= 0 and <= 1))
        {
            diagnostics.Error(IdentificationDiagnostics.BadSetting, source, $"the standstill share must be from 0 to 1, not {Spelling.Number(share)}");
        }

        if (options.PriorWeight is { } weight and not (>= 0 and <= InputLimits.Magnitude))
        {
            diagnostics.Error(IdentificationDiagnostics.BadSetting, source, $"the prior's weight must be from 0 to 1e30, not {Spelling.Number(weight)}");
        }
    }

    public static void CheckMotion(LinearModel model, TorqueLog log, DiagnosticList diagnostics)
    {
        foreach (var joint in model.Robot.CoordinateJoints)
        {
            var (position, torque, slides) = (log.Positions[joint.Coordinate], log.Torques[joint.Coordinate], joint.Type == JointType.Prismatic);
            double range = position.Max() - position.Min();
            string hold = $"--lock {Spelling.OneLine(joint.Name)}={Spelling.Number(position.Average())}";
            string? fault = range < (slides ? LeastSlide : LeastTurn) ? $"has too little motion: {Spelling.Number(range)} {(slides ? "m" : "rad")} in all; move it, or leave it out with {hold}"
                : torque.Max() - torque.Min() < 1 / InputLimits.Magnitude ? "moves, but its torque never changes, so it was not measured"
                : null;
            if (fault is not null)
            {
                diagnostics.Error(IdentificationDiagnostics.TooLittleData, log.Source, $"joint {Spelling.Quote(joint.Name)} {fault}");
            }
        }
    }

    public static void CheckFit(TorqueComparison training, SourcePosition source, DiagnosticList diagnostics)
    {
        if (training.RelativeError > 0.3)
        {
            string message = $"the fit misses the torques by {Math.Round(100 * training.RelativeError)}%; check their signs, the joints' zeros and directions, and the model's gravity";
            diagnostics.Warn(IdentificationDiagnostics.PoorFit, source, message);
        }
    }
}
