using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>Estimates a fixed-base robot's dynamic parameters from a log of its positions and torques.</summary>
public static class Identifier
{
    private const int Folds = 5;

    /// <summary>Filters and differentiates the log, and fits it by weighted least squares.</summary>
    /// <param name="robot">Gives the geometry, and the values to lean on where the log says little. It may have no masses.</param>
    /// <param name="log">The training log.</param>
    /// <param name="options">What to fit, and how.</param>
    /// <param name="progress">Takes values from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The robot floats, the log has too little motion, or a setting does not suit it.</exception>
    public static IdentifiedModel Fit(Robot robot, TorqueLog log, IdentificationOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(robot);
        ArgumentNullException.ThrowIfNull(log);
        options ??= new IdentificationOptions();
        Action<double> Stage(int index) => done =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((index + done) / 4);
        };

        var diagnostics = new DiagnosticList();
        var model = new LinearModel(robot, options.Drives, options.Transmission, cancellation);
        var stretches = Stretch.Split(log, robot, diagnostics);
        double step = stretches.MaxBy(stretch => stretch.Count)!.Step;
        TrainingChecks.CheckSettings(options, step, log.Source, diagnostics);
        TrainingChecks.CheckMotion(model, log, diagnostics);
        diagnostics.Finish();

        var search = new SettingSearch(model, stretches);
        double positionCutoff = options.PositionCutoff ?? search.Cutoff(Stage(0));
        stretches.ForEach(stretch => stretch.Smooth(positionCutoff));
        double[] speeds = TypicalSpeeds(model, stretches);
        double standstill = options.Standstill ?? search.Standstill(speeds);
        model.SetCreep(standstill, speeds);

        // Averaging must leave a few equations for each unknown of the joint that has most.
        int usable = stretches.Sum(stretch => Math.Max(0, stretch.Count - (2 * stretch.Margin)));
        int longestHop = Math.Max(1, usable / (2 * model.Supports.Max(support => support.Length) + (4 * Folds)));
        int hop = (int)Math.Clamp(Math.Round(1 / (2 * step * (options.TorqueCutoff ?? positionCutoff / 2))), 1, options.TorqueCutoff is null ? longestHop : int.MaxValue);
        var parts = Accumulate(model, stretches, hop, log.Source, Stage(1));

        var data = new WeightedFit(model, parts);
        double[] torques = [.. log.Torques.Select(torque => Math.Sqrt(torque.Average(value => value * value)))];
        var prior = new Prior(model, torques, speeds);
        double weight = options.PriorWeight ?? PenalizedFit.ChooseWeight(model, prior, data.Parts, options.KeepPhysical, Stage(2));
        var standard = new PenalizedFit(model, prior, data.Squares, options.KeepPhysical).Solve(weight);

        var training = new TorqueComparison(model, [.. model.Grouping * standard], log, stretches, diagnostics, Stage(3));
        TrainingChecks.CheckFit(training, log.Source, diagnostics);
        progress?.Report(1);
        return new IdentifiedModel(model, [.. standard], [.. data.Deviations() * Math.Sqrt(training.ResidualCorrelation(hop, model.Count))], training)
        {
            PositionCutoff = positionCutoff,
            TorqueCutoff = 1 / (2 * step * hop),
            PriorWeight = weight,
            Standstill = standstill,
            ConditionNumber = Symmetric.ConditionNumber(parts.Select(part => part.Weighted(_ => 1).Gram).Aggregate((a, b) => a + b)),
            Warnings = diagnostics.Finish(),
        };
    }

    // Root mean squares.
    private static double[] TypicalSpeeds(LinearModel model, List<Stretch> stretches)
    {
        var state = new JointState(model.JointCount);
        double[] squares = new double[model.JointCount];
        int count = 0;
        foreach (var stretch in stretches)
        {
            for (int index = stretch.Margin; index < stretch.Count - stretch.Margin; index++, count++)
            {
                stretch.State(index, state);
                for (int joint = 0; joint < squares.Length; joint++)
                {
                    squares[joint] += state.V[joint] * state.V[joint];
                }
            }
        }

        return [.. squares.Select(sum => Math.Max(1e-6, Math.Sqrt(sum / Math.Max(1, count))))];
    }

    // The equations of each fifth of the log.
    private static NormalEquations[] Accumulate(LinearModel model, List<Stretch> stretches, int hop, SourcePosition source, Action<double> progress)
    {
        long total = stretches.Sum(stretch => Math.Max(0, stretch.Count - (2 * stretch.Margin)) / hop);
        if (total < 2 * Folds || total * model.JointCount < 2 * model.Count)
        {
            string message = $"after filtering, the log gives {total * model.JointCount} equations for {model.Count} parameters; record for longer, or raise the cut-offs";
            throw new InputException(IdentificationDiagnostics.TooLittleData, source, message);
        }

        NormalEquations[] parts = [.. Enumerable.Range(0, Folds).Select(_ => new NormalEquations(model))];
        var instants = new Instants(model);
        foreach (var (index, instant) in stretches.SelectMany(stretch => instants.Averaged(stretch, hop)).Index())
        {
            progress((double)index / total);
            parts[(long)index * Folds / total].Add(instant);
        }

        return parts;
    }
}
