using System.Text.RegularExpressions;

namespace HumanoidSymbolic.Emit.CSharp;

/// <summary>The framework's types that emitted code calls by their short names, which a user's own types may hide.</summary>
internal static class FrameworkNames
{
    private static readonly Dictionary<string, string> Namespaces = new (string Namespace, string Names)[]
    {
        ("System", "Action ArgumentException ArgumentNullException ArgumentOutOfRangeException Array Math Memory ReadOnlyMemory ReadOnlySpan Span"),
        ("System.Collections.Generic", "IReadOnlyList List"),
        ("System.Numerics", "Vector"),
        ("System.Runtime.CompilerServices", "MethodImplOptions Unsafe"),
        ("System.Runtime.InteropServices", "LayoutKind MemoryMarshal"),
        ("System.Runtime.Intrinsics", "Vector128 Vector256 Vector512"),
        ("System.Runtime.Intrinsics.X86", "Avx Avx512F Fma"),
    }.SelectMany(group => group.Names.Split(' ').Select(name => (name, group.Namespace))).ToDictionary(item => item.name, item => item.Namespace);

    public static IEnumerable<string> All => Namespaces.Keys;

    /// <summary>Spells the hidden names in full, outside strings and comments.</summary>
    public static string Qualify(string code, IReadOnlyList<string> hidden) => hidden.Count == 0 ? code : Regex.Replace(
        code,
        $@"""(?:[^""\\]|\\.)*""|//.*|(?<![\w.]|(?:class|struct|namespace) )(?:{string.Join("|", hidden)})\b",
        match => Namespaces.TryGetValue(match.Value, out string? space) ? $"global::{space}.{match.Value}" : match.Value);
}
