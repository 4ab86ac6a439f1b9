namespace HumanoidSymbolic.Symbolics.Normal;

/// <summary>The sine or cosine of a whole combination of some angles, whose first multiple that is not zero is positive.</summary>
internal sealed record Wave(bool IsSine, int[] Multiples) : IComparable<Wave>
{
    public int Order => Multiples.Sum(Math.Abs);

    public Wave Cosine => this with { IsSine = false };

    /// <summary>The wave of any multiples, with the sign that making the first positive costs. The sine of zero has sign 0.</summary>
    public static (Wave Wave, int Sign) Of(bool isSine, int[] multiples)
    {
        int leading = Math.Sign(multiples.FirstOrDefault(multiple => multiple != 0));
        return (new Wave(isSine, leading < 0 ? [.. multiples.Select(multiple => -multiple)] : multiples), isSine ? leading : 1);
    }

    public int[] Plus(Wave other, int sign) => [.. Multiples.Select((multiple, i) => multiple + (sign * other.Multiples[i]))];

    /// <summary>Twice the product, as the waves of the sum and of the difference.</summary>
    public (Wave Wave, int Sign)[] TwiceTimes(Wave other)
    {
        var (sum, difference) = (Of(IsSine != other.IsSine, Plus(other, 1)), Of(IsSine != other.IsSine, Plus(other, -1)));
        return [(sum.Wave, IsSine && other.IsSine ? -sum.Sign : sum.Sign), (difference.Wave, !IsSine && other.IsSine ? -difference.Sign : difference.Sign)];
    }

    public bool Equals(Wave? other) => other?.IsSine == IsSine && Multiples.SequenceEqual(other.Multiples);

    public override int GetHashCode() => Multiples.Aggregate(IsSine ? 1 : 0, (hash, multiple) => unchecked((hash * 31) + multiple));

    public int CompareTo(Wave? other) =>
        Order != other!.Order ? Order - other.Order : Plus(other, -1).FirstOrDefault(gap => gap != 0) is not 0 and int gap ? gap : IsSine.CompareTo(other.IsSine);
}
