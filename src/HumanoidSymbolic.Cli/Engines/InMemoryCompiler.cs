using System.Reflection;
using System.Runtime.InteropServices;
using HumanoidSymbolic.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HumanoidSymbolic.Cli.Engines;

/// <summary>Compiles C# against the running framework.</summary>
internal static class InMemoryCompiler
{
    private static readonly string[] FrameworkFiles = ["System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Threading.Tasks.Parallel", "netstandard"];

    public static IReadOnlyList<MetadataReference> References { get; } =
    [
        .. FrameworkFiles.Select(name => MetadataReference.CreateFromFile(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))),
        MetadataReference.CreateFromFile(typeof(IRobotDynamics).Assembly.Location),
    ];

    /// <param name="source">Emitted code. An error in it is our fault, not the user's.</param>
    /// <param name="symbols">The preprocessor symbols; by default those that emitted code looks for on this runtime.</param>
    public static Assembly Load(string source, IEnumerable<string>? symbols = null)
    {
        var tree = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(documentationMode: DocumentationMode.None, preprocessorSymbols: symbols ?? ["NET8_0_OR_GREATER"]));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release);
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Generated" + Guid.NewGuid().ToString("N"), [tree], References, options).Emit(image);
        return result.Success
            ? Assembly.Load(image.ToArray())
            : throw new InvalidOperationException("Emitted code does not compile:\n" + string.Join('\n', result.Diagnostics.Where(fault => fault.Severity == DiagnosticSeverity.Error).Take(10)));
    }
}
