using System.CommandLine;
using System.Globalization;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>The model's path and the options that change it, which every command on a robot shares.</summary>
internal sealed class ModelArguments
{
    private readonly Argument<string> path = new("model") { Description = "A robot description: URDF, or YAML in format 1." };
    private readonly Option<bool> floating = new("--floating") { Description = "Free the base, if the model does not already." };
    private readonly Option<bool> friction = new("--friction") { Description = "Let a URDF's joint damping and friction enter the equations." };
    private readonly Option<string> root = new("--root") { Description = "Re-root the robot at this link or frame, fixed unless --floating is given.", HelpName = "frame" };
    private readonly Option<string[]> locked = new("--lock") { Description = "Hold joints still, at zero or at a value: --lock neck,knee=30deg.", HelpName = "joint[=value],..." };
    private readonly Option<string> snap = new("--snap") { Description = "Make angles this near a multiple of 90 deg exact, and list them.", HelpName = "radians" };

    /// <summary>Adds the argument and the options to a command.</summary>
    public ModelArguments(Command command)
    {
        command.Add(path);
        foreach (var option in (Option[])[floating, friction, root, locked, snap])
        {
            command.Add(option);
        }
    }

    public string Path(ParseResult arguments) => arguments.GetRequiredValue(path);

    public RobotOptions Options(ParseResult arguments) => new()
    {
        Floating = arguments.GetValue(floating),
        Friction = arguments.GetValue(friction),
        Root = arguments.GetValue(root),
        Lock = [.. (arguments.GetValue(locked) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))],
        Snap = arguments.GetValue(snap) is not { } text ? Snapping.Unnoticed
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double tolerance) ? tolerance
            : throw new UsageException($"--snap needs a number of radians, such as 1e-3, not {Spelling.Quote(text)}"),
    };

    /// <summary>Reads the model and prints its warnings.</summary>
    public Robot Load(ParseResult arguments, Terminal terminal)
    {
        var robot = Robot.Parse(InputFile.ReadBytes(Path(arguments)), Path(arguments), Options(arguments));
        terminal.Report(robot.Warnings);
        return robot;
    }
}
