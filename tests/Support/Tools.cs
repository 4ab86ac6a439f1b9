namespace HumanoidSymbolic.TestSupport;

/// <summary>Programs besides the .NET SDK that some tests drive.</summary>
internal static class Tools
{
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    /// <summary>CI installs every tool and sets HSYM_REQUIRE_TOOLS, so that there a missing one fails rather than skips.</summary>
    public static string? ReasonToSkip(string program) =>
        Find(program) is null && Environment.GetEnvironmentVariable("HSYM_REQUIRE_TOOLS") is null ? $"{program} is not installed." : null;
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string program) => Skip = Tools.ReasonToSkip(program);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolTheoryAttribute : TheoryAttribute
{
    public ToolTheoryAttribute(string program) => Skip = Tools.ReasonToSkip(program);
}
