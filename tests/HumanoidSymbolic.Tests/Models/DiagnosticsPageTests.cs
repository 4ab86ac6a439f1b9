using System.Text.RegularExpressions;

namespace HumanoidSymbolic.Tests.Models;

public partial class DiagnosticsPageTests
{
    [Fact]
    public void The_page_lists_exactly_the_ids_in_the_source()
    {
        var used = Directory.EnumerateDirectories(Repository.Root).Where(folder => Path.GetFileName(folder) is "src" or "generator")
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
            .SelectMany(path => Ids(InSource(), File.ReadAllText(path)))
            .ToHashSet();
        var listed = Ids(InTable(), File.ReadAllText(Repository.PathOf("docs/diagnostics.md"))).ToList();

        Assert.Empty(used.Except(listed));
        Assert.Empty(listed.Except(used));
        Assert.Distinct(listed);
    }

    private static IEnumerable<string> Ids(Regex pattern, string text) => pattern.Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"\b(HS\d{4})\b")]
    private static partial Regex InSource();

    [GeneratedRegex(@"^\| `?(HS\d{4})`? \|", RegexOptions.Multiline)]
    private static partial Regex InTable();
}
