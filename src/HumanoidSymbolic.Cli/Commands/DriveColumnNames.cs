using HumanoidSymbolic.Mechanics.Parameters;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.Commands;

/// <summary>Reads the names that <c>--drive-columns</c> takes.</summary>
internal static class DriveColumnNames
{
    public const string Flag = "--drive-columns";
    public const string Help = "inertia, viscous, coulomb, offset, all or none";

    public static DriveColumns Parse(IEnumerable<string>? names) => (names ?? []).Aggregate(DriveColumns.None, (all, name) =>
        name.All(char.IsAsciiLetter) && Enum.TryParse(name, ignoreCase: true, out DriveColumns columns)
            ? all | columns
            : throw new UsageException($"{Flag} takes {Help}, not {Spelling.Quote(name)}"));
}
