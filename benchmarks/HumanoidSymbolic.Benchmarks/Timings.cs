namespace HumanoidSymbolic.Benchmarks;

internal sealed record Timing(string Kernel, string Contender, double Nanoseconds, long Bytes);

/// <summary>The results of one race.</summary>
internal sealed record Timings(IReadOnlyList<Timing> All)
{
    /// <summary>How many times faster than another contender on the same kernel; null if that one did not run it.</summary>
    public double? Speedup(Timing timing, string other) => All.FirstOrDefault(rival => rival.Kernel == timing.Kernel && rival.Contender == other)?.Nanoseconds / timing.Nanoseconds;
}
