namespace HumanoidSymbolic.Symbolics.Exact;

/// <summary>
/// Which symbols some expressions truly depend on, and which expressions are zero, tested at a <see cref="RandomPoint"/>.
/// The root of a symbol has an arbitrary sign there, so with one of those it answers from the graph's shape alone.
/// </summary>
internal sealed class Dependence
{
    private readonly IReadOnlyList<Expr> roots;
    private readonly List<int> reachable;
    private readonly RandomPoint? point;

    public Dependence(Graph graph, IReadOnlyList<Expr> roots)
    {
        this.roots = roots;
        reachable = graph.Reachable(roots);
        try
        {
            point = reachable.Any(index => graph.OpOf(index) == Op.Sqrt && graph.StageOf(index) > Stage.Constant) ? null : new RandomPoint(graph);
            _ = point?[graph[graph.Count - 1]];
        }
        catch (NestedRootException)
        {
            point = null;
        }
    }

    public bool IsZero(Expr root) => root.IsZero || point?.IsZero(root) == true;

    public bool Mentions(Expr symbol) => reachable.BinarySearch(symbol.Index) >= 0;

    /// <summary>For each root, whether it changes with the symbol.</summary>
    public bool[] On(Expr symbol) =>
        !Mentions(symbol) ? new bool[roots.Count]
        : point is null ? [.. roots.Select(_ => true)]
        : [.. point.WithMoved(symbol, reachable, roots).Select((moved, i) => moved != point[roots[i]])];
}
