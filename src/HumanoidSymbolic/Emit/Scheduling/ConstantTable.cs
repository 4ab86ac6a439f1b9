using HumanoidSymbolic.Emit.Passes;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Emit.Scheduling;

/// <summary>The terms in the run-time parameters alone, gathered from all kernels to be computed once.</summary>
internal sealed class ConstantTable(Graph graph, IEnumerable<Expr> firstEntries)
{
    private readonly List<Expr> entries = [.. firstEntries];
    private readonly Dictionary<(Expr, Expr?), int> places = [];

    public Computation Entries => new(graph, entries);

    /// <summary>Gives a slot to each such term that a computation's variable work reads. A pair gets two, side by side.</summary>
    public Dictionary<Expr, Slot> Place(Computation computation)
    {
        var source = computation.Graph;
        var terms = source.Reachable(computation.Roots)
            .Where(index => source.StageOf(index) == Stage.Variable && source.HasOperands(index))
            .SelectMany(index => new[] { source.LeftOf(index), source.RightOf(index) })
            .Concat(computation.Roots)
            .Select(term => term.Unsigned)
            .Where(term => term.Stage == Stage.Parameter && (source.First(term).Stage == Stage.Parameter || source.Second(term).Stage == Stage.Parameter))
            .Distinct()
            .ToList();
        var lanes = source.Rewrite([.. terms.SelectMany(term => new[] { source.First(term), source.Second(term) })], graph, _ => null);
        return terms.Select((term, index) => (term, slot: SlotOf(lanes[2 * index], term.Op == Op.Pair ? lanes[(2 * index) + 1] : null)))
            .ToDictionary(item => item.term, item => item.slot);
    }

    private Slot SlotOf(Expr first, Expr? second)
    {
        if (!places.TryGetValue((first, second), out int place))
        {
            places[(first, second)] = place = entries.Count;
            entries.AddRange(second is { } other ? [first, other] : [first]);
        }

        return new Slot(Slot.Constants, place);
    }
}
