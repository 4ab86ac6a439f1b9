using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.TestSupport;

/// <summary>Files of the checkout that the tests run from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    public static Robot Model(string name, RobotOptions? options = null) => Robot.Parse(File.ReadAllBytes(PathOf($"models/{name}.yaml")), name + ".yaml", options);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "HumanoidSymbolic.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
