using System.CommandLine;
using HumanoidSymbolic.Cli.Commands;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Exact;

namespace HumanoidSymbolic.Cli;

/// <summary>Parses the command line, runs one command, and turns bad input into messages and an exit status.</summary>
internal static class App
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("A compiler for robot dynamics.");
        foreach (var type in typeof(App).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(HsymCommand)) && !type.IsAbstract))
        {
            root.Add((Command)Activator.CreateInstance(type)!);
        }

        return Run(arguments, terminal, root);
    }

    public static int Run(string[] arguments, Terminal terminal, RootCommand root)
    {
        var parsed = root.Parse(arguments);
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
            {
                terminal.Error.WriteLine($"hsym: error: {error.Message}");
            }

            terminal.Error.WriteLine("Try 'hsym --help'.");
            return ExitStatus.BadInput;
        }

        try
        {
            // Help and version are actions of their own.
            return parsed.Action == parsed.CommandResult.Command.Action && parsed.CommandResult.Command is HsymCommand command
                ? command.Run(parsed, terminal)
                : parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        }
        catch (InputException fault)
        {
            terminal.Report(fault.Diagnostics);
        }
        catch (Exception fault) when (fault is UsageException or GraphLimitException or NestedRootException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"hsym: error: {fault.Message}");
        }
        catch (OutOfMemoryException)
        {
            terminal.Error.WriteLine("hsym: error: there is not enough memory for this input; lock some joints, or shorten the log");
        }

        return ExitStatus.BadInput;
    }
}

internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
}

/// <summary>The options given cannot be used together, or one has a bad value.</summary>
internal sealed class UsageException(string message) : Exception(message);
