namespace HumanoidSymbolic.Symbolics.Normal;

/// <summary>A product of a <see cref="Ring"/>'s atoms: their numbers, ascending and repeated for powers. A string hashes and compares fast.</summary>
internal readonly record struct Monomial(string Atoms)
{
    public static Monomial One { get; } = new("");

    public bool IsOne => Atoms.Length == 0;

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var (left, right) = (a.Atoms, b.Atoms);
        if (left.Length == 0 || right.Length == 0)
        {
            return left.Length == 0 ? b : a;
        }

        char[] merged = new char[left.Length + right.Length];
        for (int i = 0, j = 0; i + j < merged.Length;)
        {
            merged[i + j] = j == right.Length || (i < left.Length && left[i] <= right[j]) ? left[i++] : right[j++];
        }

        return new(new string(merged));
    }

    /// <summary>Takes out as much of the divisor as is there.</summary>
    public static Monomial operator /(Monomial a, Monomial divisor) =>
        new(divisor.Atoms.Aggregate(a.Atoms, (rest, atom) => rest.IndexOf(atom) is >= 0 and int place ? rest.Remove(place, 1) : rest));

    public static Monomial Common(Monomial a, Monomial b) => a / (a / b);

    public Monomial Where(Func<char, bool> keeps) => new(new string([.. Atoms.Where(keeps)]));
}
