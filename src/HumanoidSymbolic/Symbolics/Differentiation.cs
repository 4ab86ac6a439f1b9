namespace HumanoidSymbolic.Symbolics;

/// <summary>Derivatives by the chain rule, built in the same graph so that they share its nodes.</summary>
internal static class Differentiation
{
    /// <summary>The rate of each root when the symbols change at the given rates; other symbols stay fixed.</summary>
    public static Expr[] Rates(this Graph graph, IReadOnlyList<Expr> roots, IReadOnlyDictionary<Expr, Expr> symbolRates)
    {
        var rates = new Expr[graph.Count];
        foreach (int index in graph.Reachable(roots))
        {
            var node = graph[index];
            if (node.Op == Op.Symbol)
            {
                symbolRates.TryGetValue(node, out rates[index]);
            }
            else if (graph.HasOperands(index) && !(rates.At(node.Left).IsZero && rates.At(node.Right).IsZero))
            {
                rates[index] = Rate(graph, node, rates.At(node.Left), rates.At(node.Right));
            }
        }

        return [.. roots.Select(root => rates.At(root))];
    }

    /// <summary>The partial derivative of each root with respect to one symbol.</summary>
    public static Expr[] Derivatives(this Graph graph, IReadOnlyList<Expr> roots, Expr symbol) =>
        graph.Rates(roots, new Dictionary<Expr, Expr> { [symbol] = graph.One });

    private static Expr Rate(Graph graph, Expr node, Expr left, Expr right) => node.Op switch
    {
        Op.Add => left + right,
        Op.Multiply => (left * node.Right) + (node.Left * right),
        Op.Divide => (left - (node * right)) * (graph.One / node.Right),
        Op.Sin => graph.Cos(node.Left) * left,
        Op.Cos => -graph.Sin(node.Left) * left,
        Op.Sqrt => left / (2 * node),

        // Zero wherever it exists.
        Op.Sign => Expr.Zero,
        _ => throw new ArgumentOutOfRangeException(nameof(node), node.Op, "This node has no derivative."),
    };
}
