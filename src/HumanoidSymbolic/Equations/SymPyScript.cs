using HumanoidSymbolic.Symbolics.Printing;

namespace HumanoidSymbolic.Equations;

/// <summary>Writes a <see cref="Printout"/> as a Python script that builds its matrices.</summary>
internal static class SymPyScript
{
    private const int Width = 110;

    public static string Write(Printout printout)
    {
        var notation = new PythonNotation(["values", "definitions", "entries", .. printout.Results.Select(result => result.Selection.Matrix.Label.Key)]);
        var forms = printout.Forms;

        // Python reads an encoding from a comment in the first two lines, so no name of the model's may stand there.
        List<string> lines = ["# Made by HumanoidSymbolic.", "from sympy import Rational, Symbol, cos, pi, sign, sin, sqrt, zeros", ""];
        lines.AddRange(printout.Notes.Prepend(printout.Title).Select(note => "# " + note).Append(""));
        lines.AddRange(printout.Vocabulary.Names.Where(notation.IsPlain).Select(Declaration));
        lines.AddRange(["", "# The model's values, for subs().", $"values = {{{string.Join(", ", printout.Values.Select(value => $"{notation.Write(value.Name)}: {notation.Write(value.Value)}"))}}}", ""]);
        lines.AddRange(forms.Abbreviations.Concat(forms.IsPastBudget ? [] : forms.Terms).Select(term => Assignment(notation.Write(term.Name), term.Value)));
        if (forms.IsPastBudget)
        {
            lines.AddRange(["", "# As sympy.cse() gives them: each may use those before it.", "definitions = []"]);
            lines.AddRange(forms.Terms.Select(term => (Name: notation.Write(term.Name), term.Value))
                .Select(term => $"{Declaration(term.Name)}; definitions.append(({term.Name}, {notation.Write(term.Value)}))"));
        }

        lines.AddRange(printout.Results.Any(result => result.Selection.Place is not null) ? ["", "entries = {}"] : []);
        foreach (var (selection, formulas) in printout.Results)
        {
            var (matrix, key) = (selection.Matrix, selection.Matrix.Label.Key);
            lines.AddRange(
                selection.Place is int only ? [Assignment($"entries['{notation.Write(selection.NameAt(only))}']", formulas[0])]
                : matrix.Rank == 0 ? ["", Assignment(key, formulas[0])]
                : ["", $"{key} = zeros({matrix.RowCount}, {matrix.ColumnCount})", .. selection.Places.Where(place => formulas[place].Terms.Count > 0).Select(Entry)]);

            string Entry(int place) => (place / matrix.ColumnCount, place % matrix.ColumnCount) is var (row, column) && matrix.Label.IsSymmetric && row > column
                ? $"{key}[{row}, {column}] = {key}[{column}, {row}]"
                : Assignment($"{key}[{row}, {column}]", formulas[place]);
        }

        return string.Concat(lines.Select(line => line + "\n"));

        static string Declaration(string name) => $"{name} = Symbol('{name}')";

        string Assignment(string target, Layout value) =>
            notation.Lines(value, Width) is var parts && parts is [var line] ? $"{target} = {line}" : $"{target} = (\n    {string.Join("\n    ", parts)})";
    }
}
