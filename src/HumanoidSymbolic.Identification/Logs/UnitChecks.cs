using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>Refuses columns without a stated unit whose values do not look like SI.</summary>
internal static class UnitChecks
{
    private const double SlowestStep = 0.5;

    // Two turns, or as many metres.
    private const double FarthestWithoutLimits = 4 * Math.PI;

    public static void Check(Robot robot, double[] time, bool timeHasUnit, double[][] positions, bool[] haveUnits, SourcePosition header)
    {
        if (time.Length < 2)
        {
            return;
        }

        var diagnostics = new DiagnosticList();
        double step = Stretch.TypicalStep(time);
        if (!timeHasUnit && step >= SlowestStep)
        {
            string message = $"the time step is {Spelling.Number(step)}, which does not look like seconds; state the unit, as in 'time [ms]'";
            diagnostics.Error(IdentificationDiagnostics.WrongUnit, header, message);
        }

        foreach (var joint in robot.CoordinateJoints.Where(joint => !haveUnits[joint.Coordinate]))
        {
            bool slides = joint.Type == JointType.Prismatic;
            double reach = positions[joint.Coordinate].Max(Math.Abs);

            // An encoder may count from 0 to a full turn, whatever the limits.
            double farthest = joint.Limits is { Lower: { } lower, Upper: { } upper }
                ? Math.Max(2 * Math.Max(-lower.Evaluate(), upper.Evaluate()), slides ? 1 : 6.3)
                : FarthestWithoutLimits;
            if (reach > farthest)
            {
                var (look, unit, si) = slides ? ("millimetres", "mm", "m") : ("degrees", "deg", "rad");
                string column = Spelling.OneLine("q_" + joint.Name);
                string message = $"'{column}' reaches {Spelling.Number(reach)}, which looks like {look}; name the column '{column} [{unit}]', or '{column} [{si}]' to confirm";
                diagnostics.Error(IdentificationDiagnostics.WrongUnit, header, message);
            }
        }

        diagnostics.Finish();
    }
}
