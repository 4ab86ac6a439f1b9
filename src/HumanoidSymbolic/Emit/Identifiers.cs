using System.Text.RegularExpressions;

namespace HumanoidSymbolic.Emit;

/// <summary>Names for emitted code, in ASCII letters and digits alone.</summary>
internal static class Identifiers
{
    public static string Pascal(string text) => string.Concat(Words(text).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public static string Camel(string text) => Pascal(text) is { Length: > 0 } name ? char.ToLowerInvariant(name[0]) + name[1..] : "";

    public static string Snake(string text) => string.Join("_", Words(text)).ToLowerInvariant();

    /// <summary>A capital, then letters and digits, which no keyword of C# is.</summary>
    public static bool IsPascal(string name) => Regex.IsMatch(name, @"\A[A-Z][A-Za-z0-9]*\z");

    private static IEnumerable<string> Words(string text) => Regex.Matches(text, "[A-Z]+[a-z0-9]*|[a-z0-9]+").Cast<Match>().Select(match => match.Value);
}
