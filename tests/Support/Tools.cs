namespace HumanoidSymbolic.TestSupport;

/// <summary>Programs besides the .NET SDK that some tests drive.</summary>
internal static class Tools
{
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    /// <summary>CI installs every tool and sets HSYM_REQUIRE_TOOLS, so that there a missing one fails rather than skips.</summary>
    /// <param name="program">Looked for on the path.</param>
    /// <param name="trial">Arguments with which it must succeed, if being there is not enough.</param>
    public static string? ReasonToSkip(string program, params string[] trial) =>
        Environment.GetEnvironmentVariable("HSYM_REQUIRE_TOOLS") is not null ? null
        : Find(program) is null ? $"{program} is not installed."
        : trial.Length > 0 && Run.Program(program, trial).Status != 0 ? $"{program} {string.Join(' ', trial)} fails."
        : null;
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string program, params string[] trial) => Skip = Tools.ReasonToSkip(program, trial);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolTheoryAttribute : TheoryAttribute
{
    public ToolTheoryAttribute(string program) => Skip = Tools.ReasonToSkip(program);
}
