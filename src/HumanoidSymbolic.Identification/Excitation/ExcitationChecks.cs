using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics;

namespace HumanoidSymbolic.Identification;

internal static class ExcitationChecks
{
    private const int Samples = 1000;

    public static void CheckSettings(ExcitationOptions options, SourcePosition source, DiagnosticList diagnostics)
    {
        (string Name, double Value, double Least, double Most)[] settings =
        [
            ("period", options.Period, 0.01, 3600),
            ("number of harmonics", options.Harmonics, 2, 30),
            ("share of the limits", options.LimitShare, 0.001, 1),
            ("largest acceleration", options.MaximumAcceleration ?? 1, 0.001, 100_000),
            ("number of iterations", options.Iterations, 0, 100_000),
        ];
        foreach (var (name, value, least, most) in settings.Where(setting => !(setting.Value >= setting.Least && setting.Value <= setting.Most)))
        {
            diagnostics.Error(IdentificationDiagnostics.BadSetting, source, $"the {name} must be from {Spelling.Number(least)} to {Spelling.Number(most)}, not {Spelling.Number(value)}");
        }
    }

    /// <summary>Only a warning, since the masses that it rests on are the ones to be identified.</summary>
    public static void CheckEfforts(Robot robot, FourierSeries[] motion, double period, DiagnosticList diagnostics)
    {
        var (dynamics, state) = (new RobotDynamics(robot, []), new JointState(motion.Length));
        var (torques, peaks) = (new double[motion.Length], new double[motion.Length]);
        for (int sample = 0; sample < Samples; sample++)
        {
            state.Follow(motion, sample * period / Samples);
            dynamics.InverseDynamics(state.Q, state.V, state.A, torques);
            peaks = [.. peaks.Zip(torques, (peak, torque) => Math.Max(peak, Math.Abs(torque)))];
        }

        foreach (var (joint, peak) in robot.CoordinateJoints.Zip(peaks))
        {
            if (joint.Limits.Effort?.Evaluate() is { } effort && peak > effort)
            {
                string message = $"by the model, joint {Spelling.Quote(joint.Name)} needs an effort of {Spelling.Number(peak)}, and its limit is {Spelling.Number(effort)}";
                diagnostics.Warn(IdentificationDiagnostics.PastEffort, joint.Position, message);
            }
        }
    }
}
