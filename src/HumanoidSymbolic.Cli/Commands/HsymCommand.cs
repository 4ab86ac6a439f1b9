using System.CommandLine;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>A command of hsym. It reports bad input by throwing, and returns an <see cref="ExitStatus"/>.</summary>
internal abstract class HsymCommand : Command
{
    protected HsymCommand(string name, string description)
        : base(name, description)
    {
        Add(Json);
    }

    protected Option<bool> Json { get; } = new("--json") { Description = "Write the result as JSON." };

    public abstract int Run(ParseResult arguments, Terminal terminal);

    /// <summary>An option that takes comma-separated values and may be repeated.</summary>
    protected static Option<string[]> ListOption(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "a,b",
        CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))],
    };
}
