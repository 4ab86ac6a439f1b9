using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>Reads the names that <c>--kernels</c> takes.</summary>
internal static class KernelNames
{
    public static string Help { get; } = $"default, all, or any of: {string.Join(", ", KernelCatalog.All.Select(kind => kind.Name))}.";

    /// <summary>Null if there are none, which asks for the default set.</summary>
    public static IReadOnlyList<KernelKind>? Parse(IReadOnlyList<string>? names) => names is null or [] ? null : [.. names.SelectMany(Expand).Distinct()];

    private static IEnumerable<KernelKind> Expand(string name) => name.ToLowerInvariant().Replace('-', '_') switch
    {
        "default" => KernelCatalog.Default,
        "all" => KernelCatalog.All,
        var plain => [KernelCatalog.All.FirstOrDefault(kind => kind.Name == plain)
            ?? throw new UsageException($"there is no kernel named {Spelling.Quote(name)}{Spelling.Suggest(plain, KernelCatalog.All.Select(kind => kind.Name))}")],
    };
}
