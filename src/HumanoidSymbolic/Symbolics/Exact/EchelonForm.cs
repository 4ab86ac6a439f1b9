namespace HumanoidSymbolic.Symbolics.Exact;

/// <summary>The span of some rows, by exact elimination. Its pivots are the earliest columns that are independent.</summary>
internal sealed class EchelonForm(int columnCount)
{
    // By pivot column; each starts with a one there.
    private readonly Residue[]?[] rows = new Residue[columnCount][];

    public bool IsPivot(int column) => rows[column] is not null;

    /// <summary>Adds a row, which it overwrites, and tells whether the rank grew.</summary>
    public bool Add(Residue[] row)
    {
        for (int column = 0; column < columnCount; column++)
        {
            var leading = row[column];
            if (leading.IsZero)
            {
                continue;
            }

            if (rows[column] is not { } pivot)
            {
                var scale = leading.Inverse;
                rows[column] = [.. row.Select(entry => scale * entry)];
                return true;
            }

            for (int k = column; k < columnCount; k++)
            {
                if (!pivot[k].IsZero)
                {
                    row[k] -= leading * pivot[k];
                }
            }
        }

        return false;
    }

    /// <summary>The pivot columns that a dependent column is a combination of, ascending.</summary>
    public List<int> Support(int dependent)
    {
        var weights = new List<(int Column, Residue Weight)>();
        for (int column = dependent - 1; column >= 0; column--)
        {
            if (rows[column] is { } row && weights.Aggregate(row[dependent], (rest, known) => rest - (row[known.Column] * known.Weight)) is { IsZero: false } weight)
            {
                weights.Insert(0, (column, weight));
            }
        }

        return [.. weights.Select(known => known.Column)];
    }
}
