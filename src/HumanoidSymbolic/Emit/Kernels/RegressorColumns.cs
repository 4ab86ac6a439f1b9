namespace HumanoidSymbolic.Emit.Kernels;

/// <summary>The parameters that the columns of the two regressors multiply.</summary>
internal sealed class RegressorColumns(Target target)
{
    public NamedValues Standard => field ??= target.Parameters.StandardDefaults();

    public NamedValues Base => Standard;

    public IReadOnlyList<int> BaseColumns => [.. Enumerable.Range(0, Standard.Names.Count)];
}
