using System.Globalization;
using System.Text.RegularExpressions;

namespace HumanoidSymbolic.TestSupport;

/// <summary>Seeded damage to a text file. HSYM_FUZZ_FACTOR multiplies the number of cases, for a long run.</summary>
internal static partial class Mutations
{
    private static readonly string[] Splices =
    [
        "", " ", "\n", "\t", ",", ";", ":", ": ", "- ", "[", "]", "{", "}", "(", ")", "<", ">", "/>", "\"", "'", "#", "&a ", "*a", "<<: ", "!", "|", "? ", "%", "\\", "---\n", "&amp;", "&#0;",
        "<!--", "-->", "<![CDATA[", "^", "*", "/", "-", ".", "0", "-1", "1e-400", "1e29", "1e308", "NaN", "pi", " deg", "sqrt(", "sin(pi)", "root", "world", "fixed", "planar", "floating",
        "helical", "screw", "gryma", "${x}", "~", "é", "\u2028", "\uFEFF", "\uD800", "\0", "\u0001",
    ];

    /// <summary>Runs a check on damaged copies of the samples, and names the copy on which it fails.</summary>
    public static void Check(IReadOnlyList<string> samples, int cases, Action<string> check)
    {
        cases *= int.Parse(Environment.GetEnvironmentVariable("HSYM_FUZZ_FACTOR") ?? "1", CultureInfo.InvariantCulture);
        for (int seed = 0; seed < cases; seed++)
        {
            string text = Mutate(samples[seed % samples.Count], new Random(seed));
            if (Record.Exception(() => check(text)) is { } fault)
            {
                Assert.Fail($"Seed {seed}: {fault}\n{text[..Math.Min(text.Length, 4000)]}");
            }
        }
    }

    private static string Mutate(string text, Random random)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToList();
        for (int count = random.Next(1, 4); count > 0 && tokens.Count > 0; count--)
        {
            int at = random.Next(tokens.Count);
            int length = Math.Min(random.Next(1, 30), tokens.Count - at);
            string splice = Splices[random.Next(Splices.Length)];

            // Swapping a word for a word keeps the syntax, and so reaches the later checks.
            int[] words = [.. Enumerable.Range(0, tokens.Count).Where(index => char.IsLetterOrDigit(tokens[index].FirstOrDefault())).DefaultIfEmpty(at)];
            switch (random.Next(6))
            {
                case 0:
                    tokens.Insert(at, splice);
                    break;
                case 1:
                    tokens.RemoveRange(at, length);
                    break;
                case 2:
                    tokens.InsertRange(random.Next(tokens.Count), tokens.GetRange(at, length));
                    break;
                case 3:
                    tokens[words[random.Next(words.Length)]] = tokens[words[random.Next(words.Length)]];
                    break;
                default:
                    tokens[words[random.Next(words.Length)]] = splice;
                    break;
            }
        }

        return string.Concat(tokens);
    }

    [GeneratedRegex(@"[\w.]+|\s+|.")]
    private static partial Regex Token();
}
