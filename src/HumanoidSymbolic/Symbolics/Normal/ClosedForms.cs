using HumanoidSymbolic.Symbolics.Printing;

namespace HumanoidSymbolic.Symbolics.Normal;

/// <summary>An expression to write out.</summary>
/// <param name="Value">The expression.</param>
/// <param name="Parts">The same as a sum of products, where that is cheaper to expand. Such a sum is left unfactored.</param>
internal sealed record Wanted(Expr Value, IReadOnlyList<(Expr Part, Expr Factor)>? Parts = null)
{
    public IReadOnlyList<(Expr Part, Expr Factor)> Summands => Parts ?? [(Value, Expr.One)];
}

/// <summary>
/// Expressions as people read them. Each is expanded to its canonical polynomial (<see cref="Expansion"/>), shortened
/// (<see cref="AngleGroup"/>) and bracketed (<see cref="Collecting"/>). If together they pass the budget, all but the
/// short ones are written with <see cref="NamedTerms"/>.
/// </summary>
/// <param name="Formulas">One for each that was wanted.</param>
/// <param name="Abbreviations">The sines and cosines that they use.</param>
/// <param name="Terms">The other names that they use, each after those that it needs.</param>
/// <param name="IsPastBudget">Whether any is left unexpanded.</param>
internal sealed record ClosedForms(IReadOnlyList<Layout.Sum> Formulas, IReadOnlyList<Definition> Abbreviations, IReadOnlyList<Definition> Terms, bool IsPastBudget)
{
    public const int DefaultBudget = 30_000;

    private const int ShortEntry = 24;

    // Up to this many terms in all, groups of parameters read better in place.
    private const int MostWithoutGroups = 400;

    /// <param name="graph">An exact graph.</param>
    /// <param name="vocabulary">Its symbols.</param>
    /// <param name="wanted">What to write.</param>
    /// <param name="budget">The most terms that they may expand to, together. The work allowed is in proportion.</param>
    /// <param name="usesNames">Whether to abbreviate, and to name groups of parameters.</param>
    public static ClosedForms Of(Graph graph, Vocabulary vocabulary, IReadOnlyList<Wanted> wanted, int budget = DefaultBudget, bool usesNames = true)
    {
        var expander = new Expander(graph, vocabulary, wanted);
        var polynomials = expander.Expand(budget);
        bool isPastBudget = polynomials.Contains(null);
        polynomials = [.. polynomials.Select(polynomial => isPastBudget && polynomial?.Count > ShortEntry ? null : polynomial)];

        var glossary = new Glossary(vocabulary, usesNames);
        var collecting = new Collecting(expander.Ring, glossary, usesNames && !isPastBudget && polynomials.Sum(polynomial => polynomial!.Count) > MostWithoutGroups);
        var named = new Queue<Layout.Sum>(NamedTerms.Write(graph, expander.WithoutIdlePositions([.. wanted.Where((_, i) => polynomials[i] is null).Select(item => item.Value)]), glossary));
        Layout.Sum[] formulas = [.. polynomials.Select((polynomial, i) =>
            polynomial is null ? named.Dequeue() : wanted[i].Parts is null ? collecting.Factored(polynomial) : collecting.Spread(polynomial))];
        return new ClosedForms(formulas, glossary.Abbreviations, glossary.Terms, isPastBudget);
    }
}
