using System.Numerics;

namespace HumanoidSymbolic.Identification;

/// <summary>The two loops that run once for each row of a regressor, on spans and without allocating.</summary>
internal static class Arrays
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (lanes, i) = (Vector<double>.Zero, 0);
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            lanes += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static void AddScaled(Span<double> sum, double scale, ReadOnlySpan<double> term)
    {
        int i = 0;
        for (; i <= term.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sum[i..]) + (scale * new Vector<double>(term[i..]))).CopyTo(sum[i..]);
        }

        for (; i < term.Length; i++)
        {
            sum[i] += scale * term[i];
        }
    }
}
