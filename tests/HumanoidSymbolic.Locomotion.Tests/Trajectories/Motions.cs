namespace HumanoidSymbolic.Locomotion.Tests;

internal static class Motions
{
    public static double[] ToArray(this Sample sample) => [sample.Position, sample.Velocity, sample.Acceleration];

    public static void RatesMatchDifferences(Func<double, Sample> motion, double time)
    {
        const double Nudge = 1e-4;
        var (before, now, after) = (motion(time - Nudge), motion(time), motion(time + Nudge));
        Close([(after.Position - before.Position) / (2 * Nudge), (after.Velocity - before.Velocity) / (2 * Nudge)], [now.Velocity, now.Acceleration], 1e-5);
    }
}
