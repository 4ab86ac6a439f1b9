namespace HumanoidSymbolic.Symbolics;

/// <summary>Reads an angle as a sum of rational multiples, which is what the addition theorems need.</summary>
internal static class LinearForm
{
    /// <summary>The terms, by ascending index. No atom is a sum or a multiple; the constant term's atom is one.</summary>
    public static List<(Expr Atom, Rational Multiple)> Terms(this Graph graph, Expr sum)
    {
        // Users come after their operands, so taking the latest node first visits each node once.
        var waiting = new SortedDictionary<int, Rational>();
        var terms = new List<(Expr, Rational)>();
        Include(sum, 1);
        while (waiting.Count > 0)
        {
            var latest = waiting.First();
            var (node, multiple) = (graph[-latest.Key], latest.Value);
            waiting.Remove(latest.Key);
            if (node.Op == Op.Add)
            {
                Include(node.Left, multiple);
                Include(node.Right, multiple);
            }
            else if (node.Op == Op.Multiply && node.Left.Op == Op.Number)
            {
                Include(node.Right, multiple * node.Left.Number);
            }
            else if (!multiple.IsZero)
            {
                terms.Insert(0, (node, multiple));
            }
        }

        return terms;

        void Include(Expr part, Rational multiple)
        {
            var (index, factor) = part.Op == Op.Number ? (1, part.Number) : (part.Index, part.IsNegated ? -1 : 1);
            waiting.TryGetValue(-index, out var earlier);
            waiting[-index] = earlier + (multiple * factor);
        }
    }
}
