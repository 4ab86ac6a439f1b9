using System.Globalization;
using System.Text.RegularExpressions;
using HumanoidSymbolic.Equations;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>Reads what <c>--entry</c> takes: M, g[2], M[1,2], or several with commas between.</summary>
internal static partial class EntryNames
{
    private static readonly Dictionary<string, Func<EquationsOfMotion, SymbolicMatrix>> Terms = new()
    {
        ["M"] = equations => equations.MassMatrix,
        ["C"] = equations => equations.CoriolisMatrix,
        ["g"] = equations => equations.Gravity,
        ["tau"] = equations => equations.InverseDynamics,
        ["T"] = equations => equations.KineticEnergy.AsMatrix(new("T", "kinetic_energy", "Kinetic energy")),
        ["V"] = equations => equations.PotentialEnergy.AsMatrix(new("V", "potential_energy", "Potential energy")),
        ["B"] = equations => equations.LieGraph.Incidence,
        ["P"] = equations => equations.LieGraph.Path,
        ["S"] = equations => equations.LieGraph.Screws,
        ["A"] = equations => equations.LieGraph.Adjoints,
        ["Nb"] = equations => equations.LieGraph.LinkInertias,
        ["N"] = equations => equations.LieGraph.Inertias,
        ["J"] = equations => equations.LieGraph.Jacobian,
        ["twist"] = equations => equations.LieGraph.Twists,
        ["ad"] = equations => equations.LieGraph.Brackets,
        ["wrench"] = equations => equations.LieGraph.JointWrenches,
    };

    public static string Known => string.Join(", ", Terms.Keys);

    public static IReadOnlyList<Selection> Parse(IReadOnlyList<string>? lists, EquationsOfMotion equations) => lists is null or [] ? equations.MainTerms
        : [.. lists.SelectMany(list => CommaOutsideBrackets().Split(list)).Select(text => Parse(text.Trim(), equations)).DistinctBy(selection => (selection.Matrix.Label, selection.Place))];

    private static Selection Parse(string text, EquationsOfMotion equations)
    {
        var match = Entry().Match(text);
        string name = Terms.Keys.FirstOrDefault(known => known.Equals(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"--entry cannot select {Spelling.Quote(text)}; give one of {Known}, alone or with indices as in M[1,2]");
        var matrix = Terms[name](equations);
        int[] indices = [.. match.Groups["index"].Captures.Select(index => int.Parse(index.Value, CultureInfo.InvariantCulture))];
        int[] sizes = [.. new[] { matrix.RowCount, matrix.ColumnCount }.Take(matrix.Rank)];
        if (indices.Length > 0 && (indices.Length != sizes.Length || indices.Where((index, i) => index < 1 || index > sizes[i]).Any()))
        {
            string range = sizes is [] || sizes.Contains(0) ? "takes no indices" : $"runs from {name}[{string.Join(",", sizes.Select(_ => 1))}] to {name}[{string.Join(",", sizes)}]";
            throw new UsageException($"there is no entry {Spelling.Quote(text)}: {name} {range}");
        }

        return new Selection(matrix, indices is [] ? null : ((indices[0] - 1) * matrix.ColumnCount) + (indices is [_, var column] ? column - 1 : 0));
    }

    [GeneratedRegex(@",(?![^\[]*\])")]
    private static partial Regex CommaOutsideBrackets();

    [GeneratedRegex(@"^(?<name>[A-Za-z]+)\s*(\[\s*(?<index>[0-9]{1,9})\s*(,\s*(?<index>[0-9]{1,9})\s*)*\])?$")]
    private static partial Regex Entry();
}
