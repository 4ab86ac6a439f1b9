using HumanoidSymbolic.Emit.Kernels;

namespace HumanoidSymbolic.Generator;

/// <summary>The attributes and enums that the generator adds to each project, so that it needs no library at run time.</summary>
internal static class AttributeSource
{
    public const string Robot = "HumanoidSymbolic.RobotAttribute";
    public const string KernelGroup = "HumanoidSymbolic.KernelGroupAttribute";

    public static string Text()
    {
        using var template = new StreamReader(typeof(AttributeSource).Assembly.GetManifestResourceStream("Attributes.cs.txt")!);
        var members = KernelCatalog.All.Select((kind, bit) => FormattableString.Invariant($"\n        /// <summary>Computes {kind.Summary}.</summary>\n        {kind.PascalName} = 1L << {bit},\n"));
        return template.ReadToEnd().Replace("$Kernels$", string.Concat(members));
    }

    public static List<KernelKind> KernelsOf(long flags) => [.. KernelCatalog.All.Where((_, bit) => ((flags >> bit) & 1) == 1)];
}
