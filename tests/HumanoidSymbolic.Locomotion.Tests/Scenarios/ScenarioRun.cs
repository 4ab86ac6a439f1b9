using System.Globalization;
using System.Text.Json.Nodes;

namespace HumanoidSymbolic.Locomotion.Tests;

/// <summary>One <c>hsym run</c> in a folder of its own, and what it wrote.</summary>
internal sealed class ScenarioRun : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private ScenarioRun(Func<TemporaryFolder, string> scenario, string[] options)
    {
        // Compiling kernels would take most of the time, so only the tests that ask for it do.
        string[] engine = options.Contains("--engine") ? [] : ["--engine", "recursive"];
        Result = Run.Hsym(["run", scenario(folder), "-o", folder.PathOf("out"), .. engine, .. options]);
    }

    public Run Result { get; }

    public JsonNode Summary => field ??= JsonNode.Parse(File.ReadAllText(PathOf("summary.json")))!;

    public string[] Headings => Rows[0];

    private string[][] Rows => field ??= [.. File.ReadLines(PathOf("log.csv")).Select(line => line.Split(','))];

    public static ScenarioRun OfFile(string path, params string[] options) => new(_ => path, options);

    public static ScenarioRun Shipped(string name, params string[] options) => OfFile(Repository.PathOf($"models/scenarios/{name}.yaml"), options);

    /// <summary>Runs a scenario's text beside copies of the shipped models.</summary>
    public static ScenarioRun OfText(string text, params string[] options) => OfBytes(System.Text.Encoding.UTF8.GetBytes(text), options);

    public static ScenarioRun OfBytes(byte[] content, params string[] options) => new(
        folder =>
        {
            foreach (string model in Directory.EnumerateFiles(Repository.PathOf("models"), "*.yaml"))
            {
                File.Copy(model, folder.PathOf(Path.GetFileName(model)));
            }

            File.WriteAllBytes(folder.PathOf("scenario.yaml"), content);
            return folder.PathOf("scenario.yaml");
        },
        options);

    /// <summary>A shipped scenario with parts of its text replaced.</summary>
    public static string Edited(string name, params (string Old, string New)[] changes) => changes.Aggregate(
        File.ReadAllText(Repository.PathOf($"models/scenarios/{name}.yaml")).Replace("../", ""),
        (text, change) =>
        {
            Assert.Contains(change.Old, text);
            return text.Replace(change.Old, change.New);
        });

    public string PathOf(string file) => folder.PathOf(Path.Combine("out", file));

    public ScenarioRun Passed()
    {
        Result.Succeeded();
        return this;
    }

    public double Measure(string name) => (double)Summary["measures"]![name]!;

    public double[] Column(string name)
    {
        Assert.Contains(name, Headings);
        int index = Array.IndexOf(Headings, name);
        return [.. Rows.Skip(1).Select(row => double.Parse(row[index], CultureInfo.InvariantCulture))];
    }

    public double[] Last(params string[] names) => [.. names.Select(name => Column(name)[^1])];

    public double Change(string name) => Column(name)[^1] - Column(name)[0];

    public void Dispose() => folder.Dispose();
}
