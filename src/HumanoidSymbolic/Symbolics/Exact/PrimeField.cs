using System.Numerics;

namespace HumanoidSymbolic.Symbolics.Exact;

/// <summary>Integers modulo a prime just under 2^61, in Montgomery's form: x is stored as x * 2^64.</summary>
internal static class PrimeField
{
    /// <summary>720 * <see cref="CircleOrder"/> - 1, so the unit circle has exact half degrees and -1 has no square root.</summary>
    public const ulong Prime = 2305843009213602959;

    /// <summary>The prime order of the subgroup of the unit circle that all other angles map into.</summary>
    public const ulong CircleOrder = (Prime + 1) / 720;

    private const ulong InverseModuloWord = 3897807990309192303;
    private const ulong WordSquared = 529902467136;

    public static ulong From(ulong value) => Multiply(value % Prime, WordSquared);

    public static ulong From(BigInteger value) => value.Sign < 0 ? Subtract(0, From(-value)) : From((ulong)(value % Prime));

    public static ulong Add(ulong a, ulong b) => a + b >= Prime ? a + b - Prime : a + b;

    public static ulong Subtract(ulong a, ulong b) => a >= b ? a - b : a + Prime - b;

    public static ulong Multiply(ulong a, ulong b) => Subtract(High(a, b), High(unchecked(a * b * InverseModuloWord), Prime));

    // The upper word of a product. netstandard2.0 has no Math.BigMul for 64 bits.
    private static ulong High(ulong a, ulong b)
    {
        const ulong Half = uint.MaxValue;
        ulong middle = ((a >> 32) * (b & Half)) + (((a & Half) * (b & Half)) >> 32);
        return ((a >> 32) * (b >> 32)) + (middle >> 32) + ((((a & Half) * (b >> 32)) + (middle & Half)) >> 32);
    }
}
