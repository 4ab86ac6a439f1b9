using HumanoidSymbolic.Emit.Passes;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Emit.Scheduling;

/// <summary>Turns a graph into instructions in the order it was built, fusing products into sums.</summary>
internal sealed class Lowering
{
    private readonly Graph graph;
    private readonly Func<Expr, Slot?> locate;
    private readonly int[] uses;
    private readonly bool[] isPair;
    private readonly Operand?[] values;
    private readonly Dictionary<Instruction, Instruction> broadcasts = [];
    private readonly List<Instruction> code = [];

    private Lowering(Computation computation, Func<Expr, Slot?> locate)
    {
        (graph, this.locate, uses) = (computation.Graph, locate, computation.CountUses());
        (isPair, values) = (PairedNodes(computation), new Operand?[graph.Count]);
    }

    /// <param name="computation">The results to compute.</param>
    /// <param name="destinations">Where each result goes.</param>
    /// <param name="locate">Where an unsigned node can be read from, or null if it is to be computed.</param>
    public static List<Instruction> Lower(Computation computation, IReadOnlyList<Slot> destinations, Func<Expr, Slot?> locate) =>
        new Lowering(computation, locate).Run(computation.Roots, destinations);

    /// <summary>Which nodes hold two values.</summary>
    public static bool[] PairedNodes(Computation computation)
    {
        var graph = computation.Graph;
        bool[] isPair = new bool[graph.Count];
        foreach (var node in graph.Reachable(computation.Roots).Where(graph.HasOperands).Select(index => graph[index]))
        {
            isPair[node.Index] = node.Op == Op.Pair || (node.Op is not (Op.First or Op.Second) && (isPair[node.Left.Index] || isPair[node.Right.Index]));
        }

        return isPair;
    }

    private List<Instruction> Run(IReadOnlyList<Expr> roots, IReadOnlyList<Slot> destinations)
    {
        var stores = Enumerable.Range(0, roots.Count).ToLookup(root => roots[root].Index);
        foreach (int index in Needed(roots))
        {
            values[index] ??= Compute(graph[index]);
            foreach (int root in stores[index])
            {
                code.Add(new Instruction(Opcode.Store, false, ValueOf(roots[root])) { Slot = destinations[root] });
            }
        }

        return code;
    }

    /// <summary>Walks back from the results, stopping at what can be read and stepping over fused products.</summary>
    private List<int> Needed(IReadOnlyList<Expr> roots)
    {
        bool[] isNeeded = new bool[graph.Count];
        foreach (var root in roots)
        {
            isNeeded[root.Index] = true;
        }

        var needed = new List<int>();
        for (int index = isNeeded.Length - 1; index >= 0; index--)
        {
            if (isNeeded[index])
            {
                needed.Add(index);
                values[index] = Leaf(graph[index]) is { } leaf ? new Operand(leaf) : null;
                foreach (var operand in values[index] is null ? OperandsOf(graph[index]) : [])
                {
                    isNeeded[operand.Index] = true;
                }
            }
        }

        needed.Reverse();
        return needed;
    }

    private Instruction? Leaf(Expr node) =>
        node.Stage == Stage.Constant ? Literal(node.Value, node.Value, false)
        : node.Op == Op.Pair && node.Left.Stage == Stage.Constant && node.Right.Stage == Stage.Constant ? Literal(node.Left.Value, node.Right.Value, true)
        : locate(node) is { } slot ? new Instruction(Opcode.Load, isPair[node.Index]) { Slot = slot }
        : null;

    private static Instruction Literal(double first, double second, bool isPair) =>
        double.IsNaN(first + second) || double.IsInfinity(first) || double.IsInfinity(second)
            ? throw new OverflowException("A constant is not a finite number.")
            : new Instruction(Opcode.Literal, isPair) { Value = (first, second) };

    /// <summary>Three operands for a sum that fuses with a product.</summary>
    private Expr[] OperandsOf(Expr node)
    {
        if (node.Op == Op.Add)
        {
            // The later operand is the better one to fuse: the earlier is then ready in time.
            foreach (var (product, rest) in (IEnumerable<(Expr, Expr)>)[(node.Right, node.Left), (node.Left, node.Right)])
            {
                if (product.Op == Op.Multiply && product.Stage == node.Stage && uses[product.Index] == 1 && isPair[product.Index] == isPair[node.Index])
                {
                    return [product.Left.NegatedIf(product.IsNegated), product.Right, rest];
                }
            }
        }

        return node.Op is Op.Add or Op.Multiply or Op.Divide or Op.Pair ? [node.Left, node.Right] : [node.Left];
    }

    private Operand Compute(Expr node)
    {
        var operands = OperandsOf(node).Select(ValueOf).ToArray();
        if (node.Op is Op.First or Op.Second && !operands[0].Source.IsPair)
        {
            return operands[0];
        }

        var opcode = node.Op switch
        {
            Op.Add => operands.Length == 3 ? Opcode.MultiplyAdd : Opcode.Add,
            Op.Multiply => Opcode.Multiply,
            Op.Divide => Opcode.Divide,
            Op.Sqrt => Opcode.Sqrt,
            Op.Sign => Opcode.Sign,
            Op.Sin => Opcode.Sin,
            Op.Cos => Opcode.Cos,
            Op.Pair => Opcode.Pair,
            Op.First => Opcode.First,
            Op.Second => Opcode.Second,
            _ => throw new InvalidOperationException($"Nothing holds the symbol {node}."),
        };
        bool widens = isPair[node.Index] && opcode != Opcode.Pair;
        code.Add(new Instruction(opcode, isPair[node.Index], widens ? [.. operands.Select(Widen)] : operands));
        return new Operand(code[code.Count - 1]);
    }

    private Operand ValueOf(Expr x) => x.IsNegated ? -values[x.Index]!.Value : values[x.Index]!.Value;

    private Operand Widen(Operand operand)
    {
        var source = operand.Source;
        if (source.IsPair)
        {
            return operand;
        }

        if (!broadcasts.TryGetValue(source, out var wide))
        {
            broadcasts[source] = wide = source.Opcode == Opcode.Literal
                ? Literal(source.Value.First, source.Value.First, true)
                : new Instruction(Opcode.Broadcast, true, new Operand(source));
            if (!wide.IsLeaf)
            {
                code.Add(wide);
            }
        }

        return operand with { Source = wide };
    }
}
