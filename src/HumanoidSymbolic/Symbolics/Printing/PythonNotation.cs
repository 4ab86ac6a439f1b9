using System.Globalization;

namespace HumanoidSymbolic.Symbolics.Printing;

/// <summary>Infix text that both Python and SymPy's sympify read: 2*m2*l1**2*c23.</summary>
/// <param name="taken">Names that the surrounding script uses for something else.</param>
internal sealed class PythonNotation(params IReadOnlyCollection<string> taken) : TextNotation(AllDigits)
{
    // Python's keywords and built-in functions, and the names that sympify gives a meaning to, such as I, gamma and lambda.
    private static readonly HashSet<string> Reserved = ReadReserved();

    protected override string Times => "*";

    /// <summary>A string literal, in ASCII.</summary>
    public static string Quote(string text)
    {
        var parts = new List<string>();
        for (int i = 0; i < text.Length; i++)
        {
            int code = char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : text[i];
            parts.Add(code is >= ' ' and <= '~' and not ('\'' or '\\') ? ((char)code).ToString()
                : code > char.MaxValue ? "\\U" + code.ToString("x8", CultureInfo.InvariantCulture) : "\\u" + code.ToString("x4", CultureInfo.InvariantCulture));
        }

        return $"'{string.Concat(parts)}'";
    }

    /// <summary>Whether the name can stand bare. Python normalises names outside ASCII, which could merge two.</summary>
    public bool IsPlain(string name) => name.All(letter => letter < 128) && !name.StartsWith("__", StringComparison.Ordinal) && !Reserved.Contains(name) && !taken.Contains(name);

    protected override string Symbol(string name) => IsPlain(name) ? name : $"Symbol({Quote(name)})";

    protected override string Power(string factor, int power) => $"{factor}**{Whole(power)}";

    protected override string Fraction(IReadOnlyList<string> above, IReadOnlyList<string> below, bool isNumber) =>
        isNumber ? $"Rational({above[0]}, {below[0]})" : base.Fraction(above, below, isNumber);

    private static HashSet<string> ReadReserved()
    {
        using var reader = new StreamReader(typeof(PythonNotation).Assembly.GetManifestResourceStream("python-names.txt")!);
        return [.. reader.ReadToEnd().Split(' ', '\n')];
    }
}
