namespace HumanoidSymbolic.Locomotion;

/// <summary>
/// A convex problem: minimise x^T P x / 2 + q^T x + r subject to rows <c>lower &lt;= a x &lt;= upper</c>.
/// The cost of solving it grows with how far apart the variables of one row or one term are, so number the variables
/// of a trajectory by time. <see cref="Clear"/> keeps the storage, so rebuilding a problem does not allocate.
/// </summary>
public sealed class QuadraticProgram
{
    private double[] gradient = [];

    /// <summary>Starts a problem with no cost and no rows.</summary>
    public QuadraticProgram(int variableCount) => Clear(variableCount);

    /// <summary>The length of x.</summary>
    public int VariableCount => Hessian.Size;

    /// <summary>The linear cost q.</summary>
    public Span<double> Gradient => gradient.AsSpan(0, VariableCount);

    /// <summary>The constant cost r.</summary>
    public double Constant { get; set; }

    internal ProfileMatrix Hessian { get; } = new();

    internal ConstraintRows Rows { get; } = new();

    /// <summary>A sum of squares is convex by construction, which saves the solver a check.</summary>
    internal bool IsSumOfSquares { get; private set; }

    /// <summary>Removes every cost and row, and sets the length of x.</summary>
    public void Clear(int variableCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variableCount);
        Hessian.Clear(variableCount);
        Rows.Clear();
        Dense.Reserve(ref gradient, variableCount);
        Gradient.Clear();
        Constant = 0;
        IsSumOfSquares = true;
    }

    /// <summary>Adds to P[row, column] and to its mirror image, so give each pair once.</summary>
    public void AddHessian(int row, int column, double value)
    {
        CheckRange(row, 1);
        CheckRange(column, 1);
        int distance = Math.Abs(row - column);
        Hessian.Widen(Math.Min(row, column), distance + 1)[distance] += value;
        IsSumOfSquares = false;
    }

    /// <summary>Adds the cost weight (a x - target)^2 / 2, where a's coefficients start at variable <paramref name="first"/>.</summary>
    public void AddSquare(int first, ReadOnlySpan<double> coefficients, double target, double weight = 1)
    {
        CheckRange(first, coefficients.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(weight, 0);
        Hessian.AddOuterProduct(first, coefficients, weight);
        Dense.AddScaled(-weight * target, coefficients, Gradient[first..]);
        Constant += weight * target * target / 2;
    }

    /// <summary>Adds the row <c>lower &lt;= a x &lt;= upper</c>.</summary>
    /// <param name="first">The variable that the first coefficient multiplies.</param>
    /// <param name="coefficients">Those of a, for consecutive variables.</param>
    /// <param name="lower">Negative infinity for none; equal to <paramref name="upper"/> for an equality.</param>
    /// <param name="upper">Positive infinity for none.</param>
    /// <param name="penalty">If finite, the row is elastic: it may be violated, at this cost per unit.</param>
    public void AddConstraint(int first, ReadOnlySpan<double> coefficients, double lower, double upper, double penalty = double.PositiveInfinity)
    {
        CheckRange(first, coefficients.Length);
        if (!(penalty > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(penalty), penalty, "A penalty must be positive.");
        }

        Rows.Add(first, coefficients, lower, upper, penalty);
    }

    private void CheckRange(int first, int count)
    {
        if (first < 0 || first > VariableCount - count)
        {
            throw new ArgumentOutOfRangeException(nameof(first), $"Variables {first} to {first + count - 1} are not all among the problem's {VariableCount}.");
        }
    }
}
