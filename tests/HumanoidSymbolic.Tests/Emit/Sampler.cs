using HumanoidSymbolic.Cli.Engines;
using HumanoidSymbolic.Cli.Verification;
using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Tests.Emit;

/// <summary>What the tests of emitted code share: models, seeded states and the comparison with Numerics.</summary>
internal static class Sampler
{
    public static EmitOptions Kernels(params string[] names) => new() { Kernels = [.. names.Select(KernelCatalog.Named)] };

    public static KernelInputs State(Robot robot, int seed = 1)
    {
        var (random, n) = (new Random(seed), robot.VelocityCount);
        return new KernelInputs(Draw(robot.PositionCount), Draw(n), Draw(n), Draw(n), Draw(6 * robot.Frames.Count), Dt: 0.3);

        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => 4 * (random.NextDouble() - 0.5))];
    }

    public static double[] Reference(Robot robot, string kernel, KernelInputs state) =>
        new RecursiveEngine().Prepare(robot, [kernel], [.. robot.Frames.Select(frame => frame.Name)])(kernel, state);

    public static void AssertClose(double[] expected, double[] actual, string what = "", double tolerance = NumericalChecks.Tolerance)
    {
        double error = NumericalChecks.Error(actual, expected);
        Assert.True(error <= tolerance, $"{what} is off by {error:E2}");
    }

    /// <summary>Every result of every kernel, groups included, against Numerics on the given robot.</summary>
    public static void AssertMatches(Robot robot, GeneratedClass generated, object? parameters = null)
    {
        foreach (var state in Enumerable.Range(1, 3).Select(seed => State(robot, seed)))
        {
            foreach (var group in generated.Compiled.Kernels.Select(kernel => kernel.Group))
            {
                foreach (var (part, result) in group.Parts.Zip(generated.Call(group.Name, state, parameters)))
                {
                    AssertClose(Reference(robot, part.Name, state), result, part.Name);
                }
            }
        }
    }

    public static double[] Times(double[] matrix, IReadOnlyList<double> vector) => [.. matrix.Chunk(vector.Count).Select(row => row.Zip(vector, (a, b) => a * b).Sum())];
}
