namespace HumanoidSymbolic.Symbolics.Normal;

/// <summary>Work left to do, counted in operations on terms and not in time, so that the same input gives the same output.</summary>
internal sealed class Allowance(long operations)
{
    private long left = operations;

    public void Spend(long amount) => Require((left -= amount) >= 0);

    public static void Require(bool fits)
    {
        if (!fits)
        {
            throw new PastBudgetException();
        }
    }
}

/// <summary>An expansion grew too large. <see cref="ClosedForms"/> then names intermediate terms instead.</summary>
internal sealed class PastBudgetException : Exception;
