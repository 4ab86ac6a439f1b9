using HumanoidSymbolic.Emit.Scheduling;
using HumanoidSymbolic.Mechanics;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Emit.Kernels;

/// <summary>The values that the user supplies at run time: named parameters in the model's order, then any inertias.</summary>
internal sealed class RuntimeParameters
{
    private readonly Target target;
    private readonly bool hasInertias;
    private readonly List<ModelParameter> named;

    public RuntimeParameters(Target target)
    {
        var (robot, wanted) = (target.Robot, target.Options.RuntimeParameters);
        string[] known = [EmitOptions.Inertias, .. robot.Parameters.Select(parameter => parameter.Name)];
        if (wanted.Except(known).FirstOrDefault() is { } unknown)
        {
            throw target.BadOption($"the model has no parameter named {Spelling.Quote(unknown)}{Spelling.Suggest(unknown, known)}");
        }

        (this.target, hasInertias) = (target, wanted.Contains(EmitOptions.Inertias));
        named = [.. robot.Parameters.Where(parameter => wanted.Contains(parameter.Name) || parameter.Definition is null)];
        var used = UsedSymbols(BuildTree(target.NewGraph()));
        named = [.. named.Where((parameter, index) => wanted.Contains(parameter.Name) || used.Contains(index))];
        if (wanted.Count == 0 && named.Count > 0)
        {
            throw new InputException([.. named.Select(parameter => InputDiagnostic.Error(
                EmitDiagnostics.NoValue, parameter.Position, $"the parameter {Spelling.Quote(parameter.Name)} has no value; give it one, or name it as a run-time parameter"))]);
        }

        var inertias = hasInertias ? StandardDefaults() : new NamedValues([], []);
        Defaults = new NamedValues([.. named.Select(parameter => parameter.Name), .. inertias.Names], [.. named.Select(parameter => parameter.Value), .. inertias.Values]);
    }

    /// <summary>The model's own values; NaN where it has none.</summary>
    public NamedValues Defaults { get; }

    public bool AreUsed => target.Options.RuntimeParameters.Count > 0;

    public bool Contains(ModelParameter parameter) => named.Contains(parameter);

    public BodyTree BuildTree(Graph graph)
    {
        var values = new ModelValues(target.Robot, graph, parameter => named.IndexOf(parameter) is >= 0 and int index ? Symbol(index) : null);
        var tree = BodyTree.Build(values, target.Frames);
        return hasInertias ? tree.WithStandardParameters([.. Enumerable.Range(named.Count, 10 * tree.MovingBodies.Count()).Select(Symbol)]) : tree;

        Expr Symbol(int index) => graph.Parameter(Target.SymbolName(new Slot(Slot.Parameters, index)));
    }

    private NamedValues StandardDefaults()
    {
        var tree = BodyTree.Build(new ModelValues(target.Robot, target.NewGraph()));
        return new NamedValues(tree.StandardParameterNames(), tree.Graph.Evaluate(tree.StandardParameters(), _ => double.NaN));
    }

    private static HashSet<int> UsedSymbols(BodyTree tree)
    {
        IEnumerable<Expr> roots =
        [
            .. tree.Gravity.ToArray(),
            .. tree.Frames.SelectMany(frame => frame.Pose.ToArray()),
            .. tree.Bodies.SelectMany(body => (Expr[])
            [
                .. body.Origin.ToArray(), .. body.LinkFrame.ToArray(), .. body.Axis.ToArray(), .. body.Inertia.ToParameters(),
                body.Lead, body.Multiplier, body.Shift, body.Armature, body.Viscous, body.Coulomb,
            ]),
        ];
        return [.. tree.Graph.Reachable(roots).Where(index => tree.Graph.OpOf(index) == Op.Symbol).Select(index => Target.SlotOf(tree.Graph.NameOf(index)).Index)];
    }
}

internal sealed record NamedValues(IReadOnlyList<string> Names, IReadOnlyList<double> Values);
