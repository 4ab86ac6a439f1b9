using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>Matches a table's columns to a robot's joints, and reads them in SI units.</summary>
internal sealed class LogReader(DelimitedText table, Robot robot)
{
    private readonly DiagnosticList diagnostics = new();
    private readonly List<(LogQuantity Quantity, LogColumn Column)> columns = [];

    public static TorqueLog Read(Stream stream, Robot robot, string path)
    {
        static bool IsHeader(string[] cells) => Has(cells, "q_") && (LogColumn.Find(cells, LogColumn.TimeNames).Count > 0 || Has(cells, "tau_"));
        static bool Has(string[] cells, string prefix) => cells.Any(cell => LogColumn.Loose(cell).StartsWith(LogColumn.Loose(prefix), StringComparison.Ordinal));

        string joint = Spelling.OneLine(robot.JointNames.Count > 0 ? robot.JointNames[0] : "joint");
        using var table = DelimitedText.Open(stream, path, IsHeader)
            ?? throw new InputException(IdentificationDiagnostics.NoHeader, new SourcePosition(path), $"no line names the columns, as in 'time,q_{joint},tau_{joint}'");
        return new LogReader(table, robot).Read();
    }

    private TorqueLog Read()
    {
        var time = Find(LogQuantity.Time, LogColumn.TimeNames);
        var positions = FindEach(LogQuantity.Position, "q_");
        var velocities = FindEach(LogQuantity.Velocity, "v_", "dq_", "qd_");
        var accelerations = FindEach(LogQuantity.Acceleration, "a_", "ddq_", "qdd_");
        var torques = FindEach(LogQuantity.Torque, "tau_");
        diagnostics.Finish();

        ReadRows(time!);
        double[] times = Take(time)!;
        double[][] angles = [.. positions.Select(column => Take(column)!)];
        UnitChecks.Check(robot, times, time!.Unit is not null, angles, [.. positions.Select(column => column!.Unit is not null)], table.HeaderPosition);
        return new TorqueLog(robot.JointNames, times, angles, [.. torques.Select(column => Take(column)!)], [.. velocities.Select(Take)], [.. accelerations.Select(Take)])
        {
            Source = table.HeaderPosition,
        };
    }

    // Each list is released as it is copied, so that a long log is never held twice.
    private static double[]? Take(LogColumn? column)
    {
        double[]? values = column?.Values.ToArray();
        column?.Values.Clear();
        column?.Values.TrimExcess();
        return values;
    }

    private void ReadRows(LogColumn time)
    {
        bool hasRow = table.MoveNext();
        if (hasRow && LogColumn.IsTimeUnit(table.Text(time.Cell).ToString()))
        {
            columns.ForEach(entry => entry.Column.Unit = table.Text(entry.Column.Cell) is { IsEmpty: false } unit and not "-" ? unit.ToString() : entry.Column.Unit);
            hasRow = table.MoveNext();
        }

        columns.ForEach(entry => entry.Column.ReadUnit(entry.Quantity, table.Header[entry.Column.Cell], table.HeaderPosition, diagnostics));
        diagnostics.Finish();
        for (; hasRow; hasRow = table.MoveNext())
        {
            table.CheckWidth();
            foreach (var (_, column) in columns)
            {
                column.Values.Add(column.Scale * table.Number(column.Cell));
            }

            if (time.Values is [.., double before, double now] && now <= before)
            {
                string cause = now < before ? $"time runs backwards, by {Spelling.Number(before - now)} s" : "time stands still; log it with more digits, or drop the repeated row";
                throw new InputException(IdentificationDiagnostics.BadTime, table.Position, cause);
            }
        }
    }

    private LogColumn?[] FindEach(LogQuantity quantity, params string[] prefixes) =>
        [.. robot.JointNames.Select(joint => Find(quantity, [.. prefixes.Select(prefix => Accents.Compose(TorqueLog.Heading(prefix, joint)))]))];

    private LogColumn? Find(LogQuantity quantity, string[] names)
    {
        // Where two joints differ only in letter case, neither may take the other's column.
        bool IsOthers(string heading) => heading.Split('_', 2) is [_, var joint] && !names[0].EndsWith(joint, StringComparison.Ordinal) && robot.JointNames.Contains(joint);

        var found = LogColumn.Find(table.Header, names).FindAll(column => !IsOthers(table.Header[column.Cell]));
        if (found.Count > 1)
        {
            diagnostics.Error(IdentificationDiagnostics.BadColumn, table.HeaderPosition, $"the column {Spelling.Quote(table.Header[found[1].Cell])} is there twice");
        }
        else if (found.Count == 0 && quantity is not (LogQuantity.Velocity or LogQuantity.Acceleration))
        {
            var spare = table.Header.Where(heading => heading.Split('_', 2) is not [_, var joint] || !robot.JointNames.Contains(joint, StringComparer.OrdinalIgnoreCase));
            diagnostics.Error(IdentificationDiagnostics.BadColumn, table.HeaderPosition, $"the log has no column {Spelling.Quote(names[0])}{Spelling.Suggest(names[0], spare)}");
        }
        else if (found.Count == 1 && columns.Exists(taken => taken.Column.Cell == found[0].Cell))
        {
            diagnostics.Error(IdentificationDiagnostics.BadColumn, table.HeaderPosition, $"the column {Spelling.Quote(table.Header[found[0].Cell])} fits two joints; spell it as the model does");
        }

        columns.AddRange(found.Select(column => (quantity, column)));
        return found.FirstOrDefault();
    }
}
