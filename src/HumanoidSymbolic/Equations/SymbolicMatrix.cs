using HumanoidSymbolic.Mechanics.Recursive;
using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Exact;
using HumanoidSymbolic.Symbolics.Normal;

namespace HumanoidSymbolic.Equations;

/// <summary>An immutable matrix or column of <see cref="SymbolicExpression"/>s. Indices count from 0 here, and from 1 in print.</summary>
public sealed class SymbolicMatrix
{
    private readonly EquationsOfMotion owner;

    internal SymbolicMatrix(EquationsOfMotion owner, Label label, Expr[,] matrix)
        : this(owner, label, Wrapped(matrix.RowMajor())) => (RowCount, ColumnCount, Rank) = (matrix.GetLength(0), matrix.GetLength(1), 2);

    internal SymbolicMatrix(EquationsOfMotion owner, Label label, Wanted[] column) =>
        (this.owner, Label, Entries, RowCount, ColumnCount, Rank) = (owner, label, column, column.Length, 1, 1);

    /// <summary>The number of rows.</summary>
    public int RowCount { get; private init; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; private init; }

    internal Label Label { get; }

    /// <summary>Row by row.</summary>
    internal Wanted[] Entries { get; }

    /// <summary>How many indices an entry is printed with.</summary>
    internal int Rank { get; init; }

    private SymbolicModel Model => owner.Model;

    private Expr[] Roots => [.. Entries.Select(entry => entry.Value)];

    /// <summary>An entry. A column needs only the row.</summary>
    public SymbolicExpression this[int row, int column = 0] =>
        row < 0 || row >= RowCount ? throw new ArgumentOutOfRangeException(nameof(row), row, $"There are {RowCount} rows, counted from 0.")
        : column < 0 || column >= ColumnCount ? throw new ArgumentOutOfRangeException(nameof(column), column, $"There are {ColumnCount} columns, counted from 0.")
        : new(owner, Entries[(row * ColumnCount) + column]);

    /// <summary>The partial derivative of each entry with respect to a variable or a parameter.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name.</exception>
    public SymbolicMatrix Differentiate(string symbol) => With(Model.Graph.Derivatives(Roots, Model.Symbol(symbol)));

    /// <summary>The matrix with a number in place of a symbol. The number counts as the shortest decimal that denotes it.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name.</exception>
    public SymbolicMatrix Substitute(string symbol, double value) => Replace(Model.Symbol(symbol), Model.Graph.Real(value));

    /// <summary>The matrix with an expression in place of a symbol.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name, or the value belongs to other equations.</exception>
    public SymbolicMatrix Substitute(string symbol, SymbolicExpression value) => Replace(Model.Symbol(symbol), (value ?? throw new ArgumentNullException(nameof(value))).In(owner));

    /// <summary>The entries in floating point. A parameter that is not given has the model's value.</summary>
    /// <exception cref="ArgumentException">A name is unknown, or a symbol that matters has no value.</exception>
    public double[,] Evaluate(IReadOnlyDictionary<string, double> values)
    {
        // A misspelt parameter must not fall back on the model's value in silence.
        foreach (string name in (values ?? throw new ArgumentNullException(nameof(values))).Keys)
        {
            Model.Symbol(name);
        }

        Dependence? dependence = null;
        double[] numbers = Model.Graph.Evaluate(Roots, name =>
            values.TryGetValue(name, out double value) || Model.Values.TryGetValue(name, out value) ? value
            : !(dependence ??= new Dependence(Model.Graph, Roots)).On(Model.Symbol(name)).Contains(true) ? 1
            : throw new ArgumentException($"The symbol '{name}' needs a value.", nameof(values)));
        double[,] result = new double[RowCount, ColumnCount];
        Buffer.BlockCopy(numbers, 0, result, 0, numbers.Length * sizeof(double));
        return result;
    }

    /// <summary>The entries as aligned text.</summary>
    public override string ToString() => ToString(EquationFormat.Text);

    /// <summary>The entries as aligned text, a LaTeX document or a SymPy script.</summary>
    public string ToString(EquationFormat format) => new Printout(owner, [new Selection(this)]).ToString(format);

    private static Wanted[] Wrapped(Expr[] entries)
    {
        // Stacked matrices are nearly all zeros.
        var zero = new Wanted(Expr.Zero);
        return [.. entries.Select(entry => entry.IsZero ? zero : new Wanted(entry))];
    }

    private SymbolicMatrix Replace(Expr symbol, Expr value) => With(Model.Graph.Rewrite(Roots, Model.Graph, node => node == symbol ? value : null));

    private SymbolicMatrix With(Expr[] entries) =>
        new(owner, Label.Derived with { IsSymmetric = Label.IsSymmetric, PrefersGrid = Label.PrefersGrid }, Wrapped(entries)) { RowCount = RowCount, ColumnCount = ColumnCount, Rank = Rank };
}

/// <summary>What a matrix is called in equations, in scripts, and in words.</summary>
internal sealed record Label(string Name, string Key, string Heading)
{
    public static Label Derived { get; } = new("X", "result", "Result");

    public bool IsSymmetric { get; init; }

    public bool PrefersGrid { get; init; }
}
