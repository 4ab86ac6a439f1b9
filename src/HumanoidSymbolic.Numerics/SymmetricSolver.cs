namespace HumanoidSymbolic.Numerics;

/// <summary>L' D L in place, from the last row up, which for a mass matrix goes from the leaves to the root.</summary>
internal static class SymmetricSolver
{
    /// <summary>Factors the lower triangle. Returns the row whose pivot is no more than its floor, or -1 if there is none.</summary>
    public static int Factor(Span<double> matrix, ReadOnlySpan<double> pivotFloors)
    {
        int n = pivotFloors.Length;
        for (int k = n - 1; k >= 0; k--)
        {
            var row = matrix.Slice(k * n, n);
            if (Math.Abs(row[k]) <= pivotFloors[k])
            {
                return k;
            }

            for (int i = k - 1; i >= 0; i--)
            {
                double ratio = row[i] / row[k];
                for (int j = 0; j <= i && ratio != 0; j++)
                {
                    matrix[(i * n) + j] -= ratio * row[j];
                }

                row[i] = ratio;
            }
        }

        return -1;
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> x)
    {
        int n = x.Length;
        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = 0; j < i; j++)
            {
                x[j] -= factors[(i * n) + j] * x[i];
            }
        }

        for (int i = 0; i < n; i++)
        {
            x[i] /= factors[(i * n) + i];
            for (int j = 0; j < i; j++)
            {
                x[i] -= factors[(i * n) + j] * x[j];
            }
        }
    }
}
