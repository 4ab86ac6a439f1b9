using static HumanoidSymbolic.Symbolics.Exact.PrimeField;

namespace HumanoidSymbolic.Symbolics.Exact;

/// <summary>
/// An element of the <see cref="PrimeField"/> with i adjoined. Only square roots need the imaginary part: with it every
/// element of the prime field has one, so a skew axis can be given unit length exactly. The default value is zero.
/// </summary>
internal readonly record struct Residue(ulong Real, ulong Imaginary = 0)
{
    public static Residue One { get; } = new(From(1UL));

    public bool IsZero => (Real | Imaginary) == 0;

    /// <summary>Zero for zero, so that dead nodes of a graph need no care.</summary>
    public Residue Inverse => Conjugate * (this * Conjugate).Power(Prime - 2);

    private Residue Conjugate => new(Real, Subtract(0, Imaginary));

    public static Residue operator +(Residue a, Residue b) => new(Add(a.Real, b.Real), Add(a.Imaginary, b.Imaginary));

    public static Residue operator -(Residue a, Residue b) => new(Subtract(a.Real, b.Real), Subtract(a.Imaginary, b.Imaginary));

    public static Residue operator -(Residue a) => default(Residue) - a;

    public static Residue operator *(Residue a, Residue b) => (a.Imaginary | b.Imaginary) == 0
        ? new(Multiply(a.Real, b.Real))
        : new(Subtract(Multiply(a.Real, b.Real), Multiply(a.Imaginary, b.Imaginary)), Add(Multiply(a.Real, b.Imaginary), Multiply(a.Imaginary, b.Real)));

    public static Residue operator /(Residue a, Residue b) => a * b.Inverse;

    public static Residue Of(Rational value) =>
        value.IsInteger ? new(From(value.Numerator)) : new Residue(From(value.Numerator)) / new Residue(From(value.Denominator));

    public Residue Power(ulong exponent)
    {
        var result = One;
        for (var square = this; exponent != 0; exponent >>= 1, square *= square)
        {
            result = (exponent & 1) != 0 ? result * square : result;
        }

        return result;
    }

    /// <summary>Null for half of the elements that have an imaginary part, which only nested roots reach.</summary>
    public Residue? Sqrt()
    {
        if (Imaginary == 0)
        {
            var root = Power((Prime + 1) / 4);
            return root * root == this ? root : new Residue(0, root.Real);
        }

        if ((this * Conjugate).Sqrt() is not { Imaginary: 0 } length)
        {
            return null;
        }

        var first = ((new Residue(Real) + length) / Of(2)).Sqrt()!.Value;
        return first + (new Residue(0, Imaginary) / (first + first));
    }
}
