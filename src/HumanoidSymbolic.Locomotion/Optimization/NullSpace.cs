namespace HumanoidSymbolic.Locomotion;

/// <summary>An orthonormal basis, one vector a row, of the directions that the tasks so far leave free.</summary>
internal sealed class NullSpace(int size)
{
    private readonly double[] basis = new double[size * size];
    private readonly double[] combination = new double[size];

    public int Dimension { get; private set; }

    /// <summary>Frees every direction.</summary>
    public void Reset()
    {
        Dimension = size;
        Array.Clear(basis);
        for (int i = 0; i < size; i++)
        {
            basis[i * size + i] = 1;
        }
    }

    /// <summary>The coefficients, in this basis, of a row that starts at variable <paramref name="first"/>.</summary>
    public void Project(int first, ReadOnlySpan<double> row, Span<double> projected)
    {
        for (int k = 0; k < Dimension; k++)
        {
            projected[k] = Dense.Dot(row, basis.AsSpan(k * size + first));
        }
    }

    /// <summary>Adds to x the direction that has these coordinates.</summary>
    public void Move(ReadOnlySpan<double> coordinates, Span<double> x) => Dense.AddTransposed(1, basis, coordinates[..Dimension], x);

    /// <summary>
    /// Gives up the directions that change the projected rows, which are overwritten: Householder QR with pivoting.
    /// A row is spent once what is left of it is shorter than <paramref name="negligible"/>.
    /// </summary>
    public void Restrict(Span<double> rows, int rowCount, double negligible)
    {
        int stride = Dimension;
        for (; rowCount > 0 && Dimension > 0; Dimension--)
        {
            (int pivot, double longest) = (-1, negligible * negligible);
            for (int i = 0; i < rowCount; i++)
            {
                var row = rows.Slice(i * stride, Dimension);
                double squared = Dense.Dot(row, row);
                (pivot, longest) = squared > longest ? (i, squared) : (pivot, longest);
            }

            if (pivot < 0)
            {
                return;
            }

            // The reflection turns the pivot row onto the last basis vector, which is then dropped.
            var normal = rows.Slice(pivot * stride, Dimension);
            normal[^1] += Math.CopySign(Math.Sqrt(longest), normal[^1]);
            Dense.Scale(Math.Sqrt(2 / Dense.Dot(normal, normal)), normal);
            for (int i = 0; i < rowCount; i++)
            {
                if (i != pivot)
                {
                    var row = rows.Slice(i * stride, Dimension);
                    Dense.AddScaled(-Dense.Dot(normal, row), normal, row);
                }
            }

            Reflect(normal);
            rows.Slice(--rowCount * stride, Dimension).CopyTo(normal);
        }
    }

    private void Reflect(ReadOnlySpan<double> normal)
    {
        Array.Clear(combination);
        Dense.AddTransposed(1, basis, normal, combination);
        for (int k = 0; k < normal.Length - 1; k++)
        {
            Dense.AddScaled(-normal[k], combination, basis.Row(k, size));
        }
    }
}
