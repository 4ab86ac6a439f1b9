using System.Text.RegularExpressions;
using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Tests.Generator;

namespace HumanoidSymbolic.Tests;

/// <summary>A fenced block that names a file is saved under that name. Program.cs must print the block named output.</summary>
public partial class ManualTests
{
    [Theory]
    [InlineData("getting-started")]
    [InlineData("generated-api")]
    [InlineData("commands")]
    [InlineData("model-format")]
    [InlineData("models")]
    [InlineData("urdf")]
    public void The_examples_run(string page)
    {
        using var folder = new TemporaryFolder();
        var blocks = Fence().Matches(Page(page)).Select(match => (Language: match.Groups[1].Value, Name: match.Groups[2].Value, Text: match.Groups[3].Value)).ToList();
        var files = blocks.Where(block => block.Name != "").ToDictionary(block => block.Name, block => folder.Write(block.Name, block.Text));
        var commands = blocks.Where(block => block.Language == "sh").SelectMany(block => block.Text.Split('\n')).Where(line => line.StartsWith("hsym ", StringComparison.Ordinal)).ToList();

        Assert.True(commands.Count + files.Count > 0);
        foreach (string[] words in commands.Select(command => command.Split(' ')))
        {
            Run.Hsym([.. words.Skip(1).Select((word, before) =>
                word.StartsWith("models/", StringComparison.Ordinal) ? Repository.PathOf(word) : words[before] == "-o" || File.Exists(folder.PathOf(word)) ? folder.PathOf(word) : word)]).Succeeded();
        }

        if (files.TryGetValue("Program.cs", out string? program))
        {
            var models = files.Values.Concat(Directory.EnumerateFiles(Repository.PathOf("models"))).Select(path => (path, (string?)File.ReadAllText(path)));
            Assert.Equal(File.ReadAllText(files["output"]), Project.Printed(File.ReadAllText(program), [.. models]));
        }
    }

    [Fact]
    public void Every_kernel_is_listed_in_order() => Assert.Equal(
        KernelCatalog.All.Select(kind => (kind.Name, kind.Method)),
        KernelRow().Matches(Page("generated-api")).Select(match => (match.Groups[1].Value, match.Groups[2].Value)));

    [Fact]
    public void Every_link_leads_somewhere()
    {
        var links =
            from page in Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            select (Target: link.Groups[1].Value == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value), Heading: link.Groups[2].Value);

        Assert.All(links, link => Assert.True(link.Heading == "" ? Path.Exists(link.Target) : Anchors(link.Target).Contains(link.Heading)));

        static IEnumerable<string> Anchors(string path) => File.ReadLines(path).Where(line => line.StartsWith('#'))
            .Select(line => string.Concat(line.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')).Trim().Replace(' ', '-').ToLowerInvariant());
    }

    private static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}.md"));

    [GeneratedRegex(@"```(\w+) ?(\S*)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^\| `([a-z_]+)` \| `(\w+)\(", RegexOptions.Multiline)]
    private static partial Regex KernelRow();

    [GeneratedRegex(@"\]\(([\w./-]*)(?:#([\w-]+))?\)")]
    private static partial Regex Link();
}
