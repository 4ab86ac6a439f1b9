using HumanoidSymbolic.Cli.Engines;
using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Mechanics.Verification;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace HumanoidSymbolic.Cli.Verification;

/// <summary>The checks that need the model's own numbers, made at seeded random states.</summary>
internal sealed class NumericalChecks
{
    public const double Tolerance = 1e-9;

    private const int StateCount = 20;

    // At unit diagonal, an eigenvalue this small is rounding error.
    private const double Singular = 1e-13;

    private readonly StandIns standIns;
    private readonly KernelInputs[] states;

    public NumericalChecks(Robot robot)
    {
        standIns = new StandIns(robot);
        var random = new Random(1);
        double[] Draw(int count, double reach) => [.. Enumerable.Range(0, count).Select(_ => reach * ((2 * random.NextDouble()) - 1))];
        int n = robot.VelocityCount;
        states = [.. Enumerable.Range(0, 2 * StateCount).Select(_ =>
            new KernelInputs(Draw(robot.PositionCount, Math.PI), Draw(n, 2), Draw(n, 5), Draw(n, 5), Draw(6 * robot.Frames.Count, 5), Dt: 0.1))];
    }

    private Robot Robot => standIns.Robot;

    /// <summary>M at each state, with its <see cref="ScaledSpectrum"/>.</summary>
    private (Matrix<double> Mass, Evd<double> Scaled)[] Masses => field ??= FindMasses();

    /// <summary>The largest difference, over the largest entry of the reference or over one. NaN if any value is.</summary>
    public static double Error(double[] actual, double[] reference) => actual.Length != reference.Length ? double.NaN
        : actual.Zip(reference, (a, b) => Math.Abs(a - b)).Aggregate(0.0, Math.Max) / reference.Select(Math.Abs).Aggregate(1.0, Math.Max);

    public Check PositiveMass()
    {
        const string Claim = "M is positive definite";
        int n = Robot.VelocityCount;
        if (n == 0 || standIns.AreUsed)
        {
            return new Check(Claim, Outcome.Skipped, n == 0 ? "nothing moves" : "the model leaves out masses or values");
        }

        double least = double.PositiveInfinity;
        foreach (var (mass, scaled) in Masses)
        {
            if (!(scaled.EigenValues[0].Real > Singular))
            {
                int joint = scaled.EigenVectors.Column(0).AbsoluteMaximumIndex() - (n - Robot.JointNames.Count);
                string culprit = joint < 0 ? "the base" : $"joint {Spelling.Quote(Robot.JointNames[joint])}";
                return new Check(Claim, Outcome.Failed, $"{culprit} can move with {(scaled.EigenValues[0].Real < -Singular ? "negative" : "no")} kinetic energy");
            }

            least = Math.Min(least, mass.Evd(Symmetricity.Symmetric).EigenValues[0].Real);
        }

        return new Check(Claim, Outcome.Passed, $"least eigenvalue {Check.Figure(least)} at {states.Length} states");
    }

    /// <summary>Compiles and runs the C# that the generator emits. A kernel that fails gets a row of its own.</summary>
    public (IReadOnlyList<Check> Checks, CompiledRobot Code) EmittedCode(IReadOnlyList<KernelKind>? kernels)
    {
        var generated = new GeneratedClass(Robot, new EmitOptions { Kernels = kernels });
        string[] names = [.. generated.Compiled.Kernels.SelectMany(kernel => kernel.Group.Parts).Select(kind => kind.Name).Distinct()];
        var reference = new RecursiveEngine().Prepare(Robot, names, [.. Robot.Frames.Select(frame => frame.Name)]);
        return (Compare(names, (name, state) => generated.Call(name, state)[0], reference), generated.Compiled);
    }

    public IReadOnlyList<Check> Compare(IReadOnlyList<string> kernels, Func<string, KernelInputs, double[]> emitted, Func<string, KernelInputs, double[]> reference)
    {
        // Near a gimbal lock of light links, no floating-point method solves with M to nine digits.
        KernelInputs[] wellPosed = [.. states.Index().OrderBy(state => ConditionNumber(state.Index)).Take(StateCount).Select(state => state.Item)];
        var errors = kernels.Select(name => (Name: name, Largest: wellPosed.Select(state => Error(emitted(name, state), reference(name, state))).Aggregate(Math.Max))).ToList();
        var failed = errors.Where(error => !(error.Largest <= Tolerance)).ToList();
        return failed.Count > 0
            ? [.. failed.Select(error => Row(error.Name, Outcome.Failed, error.Largest))]
            : [Row(kernels.Count == 1 ? kernels[0] : $"{kernels.Count} kernels", Outcome.Passed, errors.Select(error => error.Largest).Aggregate(0.0, Math.Max))];

        Check Row(string what, Outcome outcome, double error) => new(
            $"Emitted C# = Numerics: {what}",
            outcome,
            $"largest error {Check.Figure(error)} at {StateCount} states{(standIns.AreUsed ? ", with stand-in values" : "")}",
            LargestError: error);
    }

    /// <summary>At unit diagonal, which is blind to units, and to a finger being lighter than a torso.</summary>
    private static Evd<double> ScaledSpectrum(Matrix<double> mass)
    {
        double[] scales = [.. mass.Diagonal().Select(entry => entry == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(entry)))];
        return mass.MapIndexed((i, j, entry) => scales[i] * entry * scales[j]).Evd(Symmetricity.Symmetric);
    }

    private (Matrix<double>, Evd<double>)[] FindMasses()
    {
        var (dynamics, n) = (new RobotDynamics(Robot), Robot.VelocityCount);
        var masses = states.Select(state => Matrix<double>.Build.DenseOfRowMajor(n, n, KernelEvaluator.Evaluate(dynamics, "mass_matrix", state.Q, [], [], [])));
        return [.. masses.Select(mass => (mass, ScaledSpectrum(mass)))];
    }

    private double ConditionNumber(int state)
    {
        double[] sizes = Robot.VelocityCount == 0 ? [1] : [.. Masses[state].Scaled.EigenValues.Select(value => value.Magnitude)];
        return sizes.Max() / sizes.Min();
    }
}
