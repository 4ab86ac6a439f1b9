using System.Text.RegularExpressions;

namespace HumanoidSymbolic.TestSupport;

/// <summary>The examples in docs/.</summary>
internal static partial class Manual
{
    public static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}.md"));

    /// <summary>The fenced blocks. A block may give a name after its language.</summary>
    public static List<(string Language, string Name, string Text)> Blocks(string page) =>
        [.. Fence().Matches(Page(page)).Select(match => (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value))];

    public static List<string> Blocks(string page, string language) => [.. Blocks(page).Where(block => block.Language == language).Select(block => block.Text)];

    public static List<string> Commands(string page) =>
        [.. Blocks(page, "sh").SelectMany(block => block.Replace("\\\n", "").Split('\n')).Where(line => line.StartsWith("hsym ", StringComparison.Ordinal))];

    /// <summary>Runs a command as if from a copy of the checkout in the folder, and gives what it prints.</summary>
    public static string Printed(string command, TemporaryFolder folder)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Run.Hsym([.. words.Zip(words.Skip(1), (before, word) =>
            word.StartsWith("models/", StringComparison.Ordinal) ? Repository.PathOf(word)
            : before is "-o" or "--report" || File.Exists(folder.PathOf(word)) ? folder.PathOf(word)
            : word)]).Succeeded().Out.ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"```(\w+) ?(\S*)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}
