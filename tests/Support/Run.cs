using System.Diagnostics;
using System.Text.Json.Nodes;
using HumanoidSymbolic.Cli;

namespace HumanoidSymbolic.TestSupport;

/// <summary>The outcome of running hsym or another program.</summary>
internal sealed record Run(int Status, string Out, string Error)
{
    /// <summary>The tool as a file, for tests that need a process of its own: <c>dotnet hsym.dll</c>.</summary>
    public static string HsymPath => typeof(App).Assembly.Location;

    public JsonNode Json => JsonNode.Parse(Succeeded().Out)!;

    /// <summary>Runs hsym inside the test process.</summary>
    public static Run Hsym(params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        int status = App.Run(arguments, new Terminal(output, error));
        return new Run(status, output.ToString(), error.ToString());
    }

    public static Run Program(string program, string[] arguments, string? folder = null, Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(4)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish.");
        }

        return new Run(process.ExitCode, output.Result, error.Result);
    }

    public Run Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}.\n{Error}\n{Out}");
        return this;
    }
}
