namespace HumanoidSymbolic.Symbolics.Normal;

/// <summary>An immutable sum of monomials with exact, nonzero coefficients. Products need the <see cref="Ring"/>'s relations.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly Dictionary<Monomial, Rational> terms;

    /// <summary>Takes over the dictionary.</summary>
    public Polynomial(Dictionary<Monomial, Rational> terms) => this.terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Of(Monomial.One, 1);

    public int Count => terms.Count;

    /// <summary>In no order that a result may depend on.</summary>
    public IEnumerable<(Monomial Monomial, Rational Coefficient)> Terms => terms.Select(term => (term.Key, term.Value));

    /// <summary>Its value, if it is a plain number.</summary>
    public Rational? Number => Count == 0 ? Rational.Zero : Count == 1 && terms.TryGetValue(Monomial.One, out var value) ? value : null;

    public static Polynomial operator +(Polynomial a, Polynomial b) => a.Plus(b, subtracts: false);

    public static Polynomial operator -(Polynomial a, Polynomial b) => a.Plus(b, subtracts: true);

    public static Polynomial operator *(Rational scale, Polynomial a) => scale == Rational.One ? a : Of(a.Terms.Select(term => (term.Monomial, scale * term.Coefficient)));

    public static Polynomial Of(Monomial monomial, Rational coefficient) => Of([(monomial, coefficient)]);

    /// <summary>Like terms add up.</summary>
    public static Polynomial Of(IEnumerable<(Monomial Monomial, Rational Coefficient)> terms)
    {
        var sum = new Dictionary<Monomial, Rational>();
        foreach (var (monomial, coefficient) in terms)
        {
            sum.Accumulate(monomial, coefficient);
        }

        return new(sum);
    }

    /// <summary>The polynomial as a sum of monomials in the chosen atoms, each with its cofactor in the others.</summary>
    public IEnumerable<(Monomial Chosen, Polynomial Cofactor)> Split(Func<char, bool> chooses) => Terms
        .GroupBy(term => term.Monomial.Where(chooses), term => (term.Monomial.Where(atom => !chooses(atom)), term.Coefficient))
        .Select(group => (group.Key, Of(group)));

    public bool Equals(Polynomial? other) => other?.Count == Count && terms.All(term => other.terms.TryGetValue(term.Key, out var value) && value == term.Value);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => terms.Aggregate(0, (hash, term) => unchecked(hash + (term.Key.GetHashCode() * ((2 * term.Value.GetHashCode()) + 1))));

    private Polynomial Plus(Polynomial other, bool subtracts)
    {
        var sum = new Dictionary<Monomial, Rational>(terms);
        foreach (var term in other.terms)
        {
            sum.Accumulate(term.Key, subtracts ? -term.Value : term.Value);
        }

        return new(sum);
    }
}

internal static class Coefficients
{
    /// <summary>Adds to a coefficient, and keeps no zeros.</summary>
    public static void Accumulate<TKey>(this Dictionary<TKey, Rational> sum, TKey key, Rational amount)
        where TKey : notnull
    {
        var total = sum.TryGetValue(key, out var earlier) ? earlier + amount : amount;
        if (total.IsZero)
        {
            sum.Remove(key);
        }
        else
        {
            sum[key] = total;
        }
    }
}
