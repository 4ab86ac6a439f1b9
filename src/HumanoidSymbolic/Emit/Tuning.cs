namespace HumanoidSymbolic.Emit;

internal static class Tuning
{
    public static int Get(string name, int fallback) => int.TryParse(Environment.GetEnvironmentVariable("T_" + name), out int v) ? v : fallback;
}
