using HumanoidSymbolic.Cli.Pages;
using HumanoidSymbolic.Locomotion;
using HumanoidSymbolic.Models;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HumanoidSymbolic.Cli.Scenarios;

/// <summary>A run's samples as SVG figures.</summary>
internal sealed class RunPlots(RunRecord record)
{
    /// <summary>More curves than this cannot be told apart.</summary>
    private const int MostJoints = 6;

    private const int MostPolygons = 10;

    private static readonly OxyColor[] Palette = [.. "#1f66b3 #e08a1e #1a7f42 #c22f2f #7a4fb3 #5c6b7a".Split(' ').Select(OxyColor.Parse)];

    private readonly IReadOnlyList<Snapshot> samples = record.Samples;
    private int figureCount;

    public IEnumerable<Html> Motion()
    {
        var start = samples[0].Center;
        yield return OverTime("The centre of mass, from where it starts.", "m", Axes(snapshot => snapshot.Center - start));
        yield return OverTime("The ground's total force.", "N", Axes(snapshot => snapshot.GroundForce));
        if (record.PeakTorques.Length > 0)
        {
            yield return Joints("The joints that move most.", "rad or m", snapshot => snapshot.Q, values => values.Max() - values.Min());
            yield return Joints("The joints that work hardest.", "N m or N", snapshot => snapshot.Tau, values => values.Max(Math.Abs));
        }
    }

    /// <summary>None if the robot never stands on anything.</summary>
    public IEnumerable<Html> Balance()
    {
        if (samples.Any(snapshot => snapshot.Support.Vertices.Count > 0))
        {
            yield return FromAbove();
            yield return OverTime(
                "The distance from the ZMP to the polygon's edge; negative outside.", "m", [("margin", snapshot => snapshot.Zmp is { } zmp ? snapshot.Support.Margin(zmp) : double.NaN)]);
        }
    }

    private static IEnumerable<(string, Func<Snapshot, double>)> Axes(Func<Snapshot, Numerics.Spatial.Vector3D> read) =>
        "xyz".Select((name, axis) => (name.ToString(), (Func<Snapshot, double>)(snapshot => read(snapshot).Component(axis))));

    private static LinearAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#e6ebf0"),
        MinorTickSize = 0,
        MinimumRange = 1e-3,
        MaximumPadding = position == AxisPosition.Left ? 0.05 : 0,
        MinimumPadding = position == AxisPosition.Left ? 0.05 : 0,
    };

    private static PlotModel Model(LinearAxis across, LinearAxis up) => new()
    {
        Axes = { across, up },
        Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.TopLeft, LegendOrientation = LegendOrientation.Horizontal } },
        DefaultColors = Palette,
        DefaultFont = "sans-serif",
        PlotAreaBorderColor = OxyColor.Parse("#9aa7b4"),
    };

    private Html Joints(string caption, string unit, Func<Snapshot, double[]> read, Func<IEnumerable<double>, double> size)
    {
        var names = record.Scenario.Robot.JointNames;
        var curves = names.Select((name, j) => (Name: name, Read: (Func<Snapshot, double>)(snapshot => read(snapshot)[^(names.Count - j)])));
        return OverTime(caption, unit, curves.OrderByDescending(curve => size(samples.Select(curve.Read))).Take(MostJoints));
    }

    private Html OverTime(string caption, string unit, IEnumerable<(string Name, Func<Snapshot, double> Read)> curves)
    {
        var model = Model(Axis(AxisPosition.Bottom, "time (s)"), Axis(AxisPosition.Left, unit));
        foreach (var (name, read) in curves)
        {
            model.Series.Add(Curve(name, snapshot => (snapshot.Time, read(snapshot))));
        }

        return Figure(model, caption);
    }

    private LineSeries Curve(string name, Func<Snapshot, (double X, double Y)?> read) => new()
    {
        Title = Spelling.OneLine(name),
        StrokeThickness = 1.5,
        MinimumSegmentLength = 1,
        ItemsSource = samples.Select(read).Select(point => point is var (x, y) && double.IsFinite(x + y) ? new DataPoint(x, y) : DataPoint.Undefined).ToList(),
    };

    /// <summary>The view is that of the polygons, so a ZMP that runs far outside leaves it.</summary>
    private Html FromAbove()
    {
        var corners = samples.SelectMany(snapshot => snapshot.Support.Vertices).ToList();
        var (across, up) = (Axis(AxisPosition.Bottom, "x (m)"), Axis(AxisPosition.Left, "y (m)"));
        double border = 0.01 + 0.1 * Math.Max(corners.Max(corner => corner.X) - corners.Min(corner => corner.X), corners.Max(corner => corner.Y) - corners.Min(corner => corner.Y));
        (across.Minimum, across.Maximum) = (corners.Min(corner => corner.X) - border, corners.Max(corner => corner.X) + border);
        (up.Minimum, up.Maximum) = (corners.Min(corner => corner.Y) - border, corners.Max(corner => corner.Y) + border);
        var model = Model(across, up);
        model.PlotType = PlotType.Cartesian;

        // Polygons that differ by less than a tenth of the border would only blur each other.
        var polygons = samples.Select(snapshot => snapshot.Support.Vertices).Where(polygon => polygon.Count > 0)
            .DistinctBy(polygon => (Math.Round(10 * polygon.Average(corner => corner.X) / border), Math.Round(10 * polygon.Average(corner => corner.Y) / border)))
            .ToList();
        foreach (var (index, polygon) in polygons.Chunk(1 + (polygons.Count - 1) / MostPolygons).Select(group => group[0]).Index())
        {
            model.Series.Add(new LineSeries
            {
                Title = index == 0 ? "support" : null,
                Color = OxyColor.Parse("#9aa7b4"),
                MarkerType = MarkerType.Circle,
                MarkerFill = OxyColor.Parse("#9aa7b4"),
                MarkerSize = polygon.Count < 3 ? 5 : 2,
                ItemsSource = polygon.Append(polygon[0]).Select(corner => new DataPoint(corner.X, corner.Y)).ToList(),
            });
        }

        model.Series.Add(Curve("ZMP", snapshot => snapshot.Zmp));
        model.Series.Add(Curve("centre of mass", snapshot => (snapshot.Center.X, snapshot.Center.Y)));
        return Figure(model, "The ZMP and the centre of mass over the support polygon, from above.");
    }

    private Html Figure(PlotModel model, string caption)
    {
        // Every export numbers its clip paths from 1, but a page shares its ids.
        string prefix = $"plot{++figureCount}-";
        string svg = SvgExporter.ExportToString(model, 540, 330, isDocument: false).Replace("id=\"clipPath", $"id=\"{prefix}clipPath").Replace("\"url(#clipPath", $"\"url(#{prefix}clipPath");
        return Html.Of($"<figure>{Html.Trusted(svg)}<figcaption>{caption}</figcaption></figure>\n");
    }
}
