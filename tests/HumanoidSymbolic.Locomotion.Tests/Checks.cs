namespace HumanoidSymbolic.Locomotion.Tests;

internal static class Checks
{
    public const double G = 9.81;

    public const double Infinity = double.PositiveInfinity;

    /// <summary>Fails for NaN too.</summary>
    public static void Close(double expected, double actual, double tolerance) => Assert.InRange(actual, expected - tolerance, expected + tolerance);

    public static void Close(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance) =>
        Assert.True(Distance(expected, actual) <= tolerance, $"Expected [{string.Join(", ", expected.ToArray())}]\nbut got [{string.Join(", ", actual.ToArray())}]");

    /// <summary>The largest difference, or NaN if there is one.</summary>
    public static double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Assert.Equal(first.Length, second.Length);
        return first.ToArray().Zip(second.ToArray(), (a, b) => Math.Abs(a - b)).Aggregate(0.0, Math.Max);
    }

    public static double Dot(IEnumerable<double> first, IEnumerable<double> second) => first.Zip(second, (a, b) => a * b).Sum();

    public static double[] Product(double[] matrix, double[] vector) => [.. matrix.Chunk(vector.Length).Select(row => Dot(row, vector))];

    public static double[] Values(this Random random, int count, double size = 1) => [.. Enumerable.Range(0, count).Select(_ => size * (2 * random.NextDouble() - 1))];

    public static long BytesAllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
