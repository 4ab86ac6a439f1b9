using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HumanoidSymbolic.Tests.Equations;

public class DocumentationTests
{
    [Theory]
    [InlineData("equations.md")]
    [InlineData("parameters.md")]
    public void Each_command_prints_what_the_page_shows(string page) => Assert.All(Blocks(page, "console"), block =>
    {
        string[] parts = block.Split('\n', 2);

        string output = Run.Hsym([.. parts[0].Split(' ').Skip(2).Select(word => word.StartsWith("models/", StringComparison.Ordinal) ? Repository.PathOf(word) : word)]).Succeeded().Out;

        Assert.All(parts[1].Split("...\n"), excerpt => Assert.Contains(excerpt, output.ReplaceLineEndings("\n")));
    });

    [Theory]
    [InlineData("equations.md")]
    [InlineData("numerics.md")]
    public void Each_program_compiles_against_the_public_API_and_prints_its_comments(string page) => Assert.All(Blocks(page, "csharp"), block =>
    {
        string source = $$"""
            using System;
            using System.IO;
            {{block.Replace("\"models/", $"@\"{Repository.Root}/models/")}}
            public static class Console
            {
                public static string Text = "";
                public static void WriteLine(object value) => Text += value + "\n";
                public static void WriteLine(FormattableString value) => WriteLine((object)FormattableString.Invariant(value));
            }
            """;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Example", [CSharpSyntaxTree.ParseText(source)], references).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        var program = Assembly.Load(image.ToArray());

        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);

        Assert.Equal(string.Concat(block.Split('\n').Where(line => line.Contains(" // ")).Select(line => line.Split(" // ")[1] + "\n")), program.GetType("Console")!.GetField("Text")!.GetValue(null));
    });

    private static List<string> Blocks(string page, string language)
    {
        var blocks = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/" + page)), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(blocks);
        return blocks;
    }
}
