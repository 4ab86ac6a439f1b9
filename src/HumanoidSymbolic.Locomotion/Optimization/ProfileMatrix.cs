namespace HumanoidSymbolic.Locomotion;

/// <summary>
/// A symmetric matrix that stores each row from its diagonal to its last non-zero column. A dense matrix and a
/// banded one then share the same vectorised loops. Storage only grows, so a warm matrix never allocates.
/// </summary>
internal sealed class ProfileMatrix
{
    private double[][] rows = [];
    private int[] widths = [];

    public int Size { get; private set; }

    /// <summary>Row i from its diagonal on.</summary>
    public Span<double> this[int i] => rows[i].AsSpan(0, widths[i]);

    /// <summary>Makes this a zero matrix that stores only its diagonal.</summary>
    public void Clear(int size)
    {
        Dense.Reserve(ref rows, size);
        Dense.Reserve(ref widths, size);
        Size = size;
        for (int i = 0; i < size; i++)
        {
            rows[i] ??= [];
            widths[i] = 0;
            Widen(i, 1);
        }
    }

    /// <summary>Row i, padded with zeros to at least this width.</summary>
    public Span<double> Widen(int i, int width)
    {
        if (width > widths[i])
        {
            Dense.Reserve(ref rows[i], width);
            rows[i].AsSpan(widths[i]..width).Clear();
            widths[i] = width;
        }

        return this[i];
    }

    public void CopyFrom(ProfileMatrix other)
    {
        Clear(other.Size);
        for (int i = 0; i < Size; i++)
        {
            other[i].CopyTo(Widen(i, other[i].Length));
        }
    }

    /// <summary>Adds weight a a^T, where a starts at column <paramref name="first"/>.</summary>
    public void AddOuterProduct(int first, ReadOnlySpan<double> a, double weight)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i] != 0)
            {
                Dense.AddScaled(weight * a[i], a[i..], Widen(first + i, a.Length - i));
            }
        }
    }

    public void Multiply(ReadOnlySpan<double> x, Span<double> result)
    {
        result[..Size].Clear();
        for (int i = 0; i < Size; i++)
        {
            var row = this[i];
            result[i] += Dense.Dot(row, x[i..]);
            Dense.AddScaled(x[i], row[1..], result[(i + 1)..]);
        }
    }

    /// <summary>
    /// Factors as L D L^T in place without pivoting, leaving D L^T. False if a pivot has the wrong sign:
    /// negative where <paramref name="isNegative"/> says so, and positive elsewhere and past its end.
    /// </summary>
    public bool TryFactor(ReadOnlySpan<bool> isNegative)
    {
        for (int i = 0; i < Size; i++)
        {
            var row = this[i];
            if (!(i < isNegative.Length && isNegative[i] ? row[0] < 0 : row[0] > 0))
            {
                return false;
            }

            double inverse = -1 / row[0];
            for (int j = 1; j < row.Length; j++)
            {
                if (row[j] != 0)
                {
                    Dense.AddScaled(inverse * row[j], row[j..], Widen(i + j, row.Length - j));
                }
            }
        }

        return true;
    }

    /// <summary>Solves in place, after <see cref="TryFactor"/>.</summary>
    public void Solve(Span<double> x)
    {
        for (int i = 0; i < Size; i++)
        {
            var row = this[i];
            Dense.AddScaled(-x[i] / row[0], row[1..], x[(i + 1)..]);
        }

        for (int i = Size - 1; i >= 0; i--)
        {
            var row = this[i];
            x[i] = (x[i] - Dense.Dot(row[1..], x[(i + 1)..])) / row[0];
        }
    }
}
