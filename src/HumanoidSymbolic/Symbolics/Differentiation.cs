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

    /// <summary>The partial derivatives of one root, all from a single backward sweep.</summary>
    public static Expr[] Gradient(this Graph graph, Expr root, IReadOnlyList<Expr> symbols)
    {
        var nodes = graph.Reachable([root]);
        var varies = new bool[graph.Count];
        foreach (var symbol in symbols)
        {
            varies[symbol.Index] = true;
        }

        foreach (int index in nodes.Where(graph.HasOperands))
        {
            varies[index] = varies[graph.LeftOf(index).Index] || varies[graph.RightOf(index).Index];
        }

        var slopes = new Expr[graph.Count];
        slopes[root.Index] = graph.One.NegatedIf(root.IsNegated);
        foreach (int index in Enumerable.Reverse(nodes).Where(index => graph.HasOperands(index) && !slopes[index].IsZero))
        {
            var node = graph[index];
            PassOn(node.Left, node, slopes[index], Expr.Zero);
            PassOn(node.Right, node, Expr.Zero, slopes[index]);
        }

        return [.. symbols.Select(symbol => slopes.At(symbol))];

        void PassOn(Expr operand, Expr node, Expr left, Expr right) =>
            slopes[operand.Index] += varies[operand.Index] ? Rate(graph, node, left, right).NegatedIf(operand.IsNegated) : Expr.Zero;
    }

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
