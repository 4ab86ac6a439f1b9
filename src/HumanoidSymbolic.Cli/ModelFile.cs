using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli;

/// <summary>The description formats that commands write.</summary>
internal static class ModelFile
{
    public const string Urdf = "urdf";
    public const string Yaml = "yaml";

    public static string FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".URDF" or ".XML" => Urdf,
        ".YAML" or ".YML" => Yaml,
        _ => throw new UsageException($"cannot tell the format of '{path}'; end its name in .urdf or .yaml"),
    };

    public static string Text(Robot robot, string format, out IReadOnlyList<InputDiagnostic> changes) => format == Urdf ? robot.ToUrdf(out changes) : robot.ToYaml(out changes);
}
