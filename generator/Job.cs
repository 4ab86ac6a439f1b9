using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.CSharp;
using HumanoidSymbolic.Models;
using Microsoft.CodeAnalysis;

namespace HumanoidSymbolic.Generator;

/// <summary>A request with the text of its model: all that the emitted code depends on.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="Matches">The additional files that its path may mean.</param>
/// <param name="Text">The content, if exactly one matches and it can be read.</param>
internal sealed record Job(Request Request, Items<string> Matches, string? Text)
{
    /// <summary>A file beside the source wins, then one beside the project, then any whose path ends so.</summary>
    public static Job Of(Request request, IEnumerable<AdditionalText> files, string projectFolder, CancellationToken cancellation)
    {
        string wanted = Tidy(request.Path);
        string[] exact = [Tidy($"{request.SourceFile}/../{request.Path}"), Tidy($"{projectFolder}/{request.Path}"), wanted];
        var tests = exact.Select(path => (Func<string, bool>)path.Equals)
            .Append(path => path.EndsWith(wanted, StringComparison.Ordinal))
            .Append(path => path.EndsWith(wanted, StringComparison.OrdinalIgnoreCase));
        var matches = tests.Select(test => files.Where(file => test(Tidy(file.Path))).GroupBy(file => Tidy(file.Path), (_, same) => same.First()).ToList())
            .FirstOrDefault(found => found.Count > 0) ?? [];
        return new Job(request, new([.. matches.Select(file => file.Path)]), matches is [var only] ? only.GetText(cancellation)?.ToString() : null);
    }

    /// <summary>Throws only when cancelled: any other exception would cost the project all its generated code.</summary>
    public Outcome Run(CancellationToken cancellation)
    {
        try
        {
            var options = Request.ToEmitOptions();
            Check(options);
            var robot = Robot.Parse(Text!, Matches.List[0], Request.ToRobotOptions());
            var compiled = RobotCompiler.Compile(robot, options, cancellation: cancellation);
            return new Outcome(Request.Host.FullName, CSharpWriter.Write(compiled, Request.Host.Place, cancellation), [.. robot.Warnings, .. compiled.Warnings]);
        }
        catch (InputException fault)
        {
            return new Outcome(Request.Host.FullName, null, fault.Diagnostics);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            string message = $"the generator failed, which is a fault of ours; please report it with the model: {fault.GetType().Name}: {fault.Message}";
            return new Outcome(Request.Host.FullName, null, [InputDiagnostic.Error(EmitDiagnostics.InternalFault, Request.AtAttribute, message)]);
        }
    }

    /// <summary>Each name after a slash, with the dots resolved.</summary>
    private static string Tidy(string path)
    {
        var names = new Stack<string>();
        foreach (string name in path.Split('/', '\\').Where(name => name is not ("" or ".")))
        {
            if (name != "..")
            {
                names.Push(name);
            }
            else if (names.Count > 0)
            {
                names.Pop();
            }
        }

        return "/" + string.Join("/", names.Reverse());
    }

    private void Check(EmitOptions options)
    {
        var (host, path) = (Request.Host, Spelling.Quote(Request.Path));
        var (id, cause) =
            host.Fault is not null ? (EmitDiagnostics.UnfitClass, host.Fault)
            : !CSharpWriter.CanNameClass(host.Name, options) ? (EmitDiagnostics.UnfitClass, $"'{host.Name}' is a name that the generated code uses; rename the class")
            : options.Adapter && !host.SeesNumerics ? (EmitDiagnostics.BadOption, "Adapter needs a reference to HumanoidSymbolic.Numerics")
            : Matches.List.Count == 0 ? (EmitDiagnostics.ModelNotFound, $"no additional file matches {path}; list the model in the project file, as <AdditionalFiles Include=\"...\" />")
            : Matches.List.Count > 1 ? (EmitDiagnostics.ModelNotFound, $"{path} matches {string.Join(" and ", Matches.List)}; give more of its path")
            : Text is null ? (EmitDiagnostics.ModelNotFound, $"{Matches.List[0]} is missing, or cannot be read as text")
            : (null, null);
        if (id is not null)
        {
            throw new InputException(id, Request.AtAttribute, cause!);
        }
    }
}

/// <summary>The code for a class, unless one of the diagnostics is an error.</summary>
internal sealed record Outcome(string ClassName, string? Source, IReadOnlyList<InputDiagnostic> Diagnostics);
