using System.CommandLine;
using HumanoidSymbolic.Identification;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>The options that say which drive parameters are to be identified.</summary>
internal sealed class DriveArguments
{
    private readonly Option<bool> noFriction = new("--no-friction") { Description = "Leave out viscous and Coulomb friction." };
    private readonly Option<bool> noRotors = new("--no-rotor-inertia") { Description = "Leave out the rotors' inertia." };
    private readonly Option<bool> noOffsets = new("--no-offsets") { Description = "Leave out constant torque offsets." };
    private readonly Option<string> transmission = new("--transmission") { Description = "A CSV matrix with a column for each joint and a row for each motor, for coupled joints.", HelpName = "file" };

    /// <summary>Adds the options to a command.</summary>
    public DriveArguments(Command command)
    {
        foreach (var option in (Option[])[noFriction, noRotors, noOffsets, transmission])
        {
            command.Add(option);
        }
    }

    public DriveTerms Terms(ParseResult arguments) =>
        (arguments.GetValue(noFriction) ? 0 : DriveTerms.Friction) | (arguments.GetValue(noRotors) ? 0 : DriveTerms.RotorInertia) | (arguments.GetValue(noOffsets) ? 0 : DriveTerms.Offsets);

    public string? TransmissionPath(ParseResult arguments) => arguments.GetValue(transmission);

    public Transmission? ReadTransmission(ParseResult arguments, Robot robot)
    {
        if (TransmissionPath(arguments) is not { } path)
        {
            return null;
        }

        using var stream = InputFile.Open(path);
        return Transmission.Read(stream, robot, path);
    }
}
