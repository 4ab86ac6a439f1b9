using System.Globalization;
using System.Numerics;

namespace HumanoidSymbolic.Symbolics;

/// <summary>An exact fraction in lowest terms. The default value is zero.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Stored less one, so that default(Rational) is 0/1.
    private readonly BigInteger denominatorLessOne;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = denominator.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
    }

    public static Rational Zero => default;

    public static Rational One { get; } = new(1, 1);

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsInteger => denominatorLessOne.IsZero;

    /// <summary>The bits of the longer of numerator and denominator.</summary>
    public int BitLength => Math.Max(Bits(Numerator), Bits(Denominator));

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) - (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The exact value of digits times ten to the exponent.</summary>
    public static Rational FromDecimal(BigInteger digits, int exponent) =>
        exponent >= 0 ? new(digits * BigInteger.Pow(10, exponent), 1) : new(digits, BigInteger.Pow(10, -exponent));

    /// <summary>The shortest decimal that reads back as the same double, so 0.1 becomes 1/10.</summary>
    public static Rational FromDouble(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            throw new OverflowException("A constant is not a finite number.");
        }

        string[] parts = Numbers.Shortest(value).Split('E');
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        int point = parts[0].IndexOf('.');
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        return FromDecimal(BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture), exponent - decimals);
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>The square root, when it is itself a fraction.</summary>
    public bool TrySqrt(out Rational root)
    {
        root = Sign <= 0 ? Zero : new Rational(FloorSqrt(Numerator), FloorSqrt(Denominator));
        return root * root == this;
    }

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        if (IsZero)
        {
            return 0;
        }

        // A 61- or 62-bit quotient whose last bit records any remainder rounds correctly to 53 bits.
        var magnitude = BigInteger.Abs(Numerator);
        int shift = 61 - Bits(magnitude) + Bits(Denominator);
        var quotient = shift >= 0
            ? BigInteger.DivRem(magnitude << shift, Denominator, out var remainder)
            : BigInteger.DivRem(magnitude, Denominator << -shift, out remainder);
        double mantissa = (long)quotient | (remainder.IsZero ? 0L : 1L);
        return Sign * mantissa * Math.Pow(2, -(shift / 2)) * Math.Pow(2, (shift / 2) - shift);
    }

    public bool Equals(Rational other) => Numerator == other.Numerator && denominatorLessOne == other.denominatorLessOne;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => unchecked((Numerator.GetHashCode() * 486187739) + denominatorLessOne.GetHashCode());

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : Numerator.ToString(CultureInfo.InvariantCulture) + "/" + Denominator.ToString(CultureInfo.InvariantCulture);

    private static int Bits(BigInteger value)
    {
        byte[] bytes = BigInteger.Abs(value).ToByteArray();
        int bits = (bytes.Length - 1) * 8;
        for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
        {
            bits++;
        }

        return bits;
    }

    private static BigInteger FloorSqrt(BigInteger value)
    {
        var root = BigInteger.One << ((Bits(value) + 1) / 2);
        for (var next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
        {
            root = next;
        }

        return root;
    }
}
