using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Emit.Text;

namespace HumanoidSymbolic.Emit.CSharp;

/// <summary>Writes a kernel's public methods: their documentation, their checks, and the call into the straight-line code.</summary>
internal sealed class EntryWriter(CodeText code, Signature signature)
{
    private const string ConstantsArgument = "ref Implementation.ConstantsOf(parameters)";

    private readonly Kernel kernel = signature.Kernel;

    private string Batch => kernel.Group.Method + "Batch";

    public void WriteSingle()
    {
        Document(kernel.Summary, kernel.Ports.Where(port => port != signature.Returned), port => port.Documentation + (kernel.AllowsInPlace && !signature.IsInput(port) ? " It may be q itself." : ""));
        code.Line($"/// <remarks>{kernel.Counts}.</remarks>").Line("[MethodImpl(Implementation.Optimised)]");
        using var method = code.Block("public static " + signature.Declaration());
        Port[] spans = [.. kernel.Ports.Where(port => !port.IsScalar)];
        code.Lines(spans.Select(port => $"Implementation.CheckLength({port.Name}.Length, {port.Length}, nameof({port.Name}));"));
        if (kernel.AllowsInPlace)
        {
            code.Line($"Span<double> start = stackalloc double[{kernel.Inputs[0].Length}];").Line("q.CopyTo(start);");
        }

        CheckOverlaps(spans.Where(port => !kernel.AllowsInPlace || port != kernel.Inputs[0]), port => $"{port.Length}");
        foreach (var port in kernel.Outputs)
        {
            code.Lines(port.IsScalar ? [$"{(port == signature.Returned ? "double " : "")}{port.Name} = 0;"] : kernel.Fastest.BuffersToClear.Contains(port.Name) ? [$"{port.Name}.Clear();"] : []);
        }

        string arguments = signature.List(ConstantsArgument, port => port.IsScalar ? "ref " + port.Name : Start(kernel.AllowsInPlace && port == kernel.Inputs[0] ? "start" : port.Name));
        code.Line($"Implementation.{kernel.UniqueName}.Run({arguments});");
        code.Lines(signature.Returned is { } result ? [$"return {result.Name};"] : []);
    }

    public void WriteBatch(bool usesLanes)
    {
        DocumentBatch("");
        using var method = code.Block($"public static void {Batch}({signature.BatchParameters("Span")})");
        CheckBatch(port => port.Name);
        if (usesLanes)
        {
            code.Line("#if NET8_0_OR_GREATER");
            foreach (string vector in LanesDialect.Classes)
            {
                using (code.Block($"if ({vector}.IsHardwareAccelerated)"))
                {
                    string arguments = signature.List(ConstantsArgument, port => signature.IsShared(port) ? port.Name : Start(port.Name));
                    code.Line($"Implementation.{kernel.UniqueName}In{vector}.Run(count, {arguments});").Line("return;");
                }
            }

            code.Line("#endif");
        }

        using var loop = code.Block("for (int state = 0; state < count; state++)");
        string single = signature.List("parameters", port =>
            port == signature.Returned ? null : signature.IsShared(port) ? port.Name : port.IsScalar ? $"out {port.Name}[state]" : $"{port.Name}.Slice(state * {port.Length}, {port.Length})");
        code.Line($"{(signature.Returned is { } result ? $"{result.Name}[state] = " : "")}{kernel.Group.Method}({single});");
    }

    public void WriteThreadedBatch()
    {
        DocumentBatch(", shared among threads");
        code.Line("/// <param name=\"threads\">The most threads to use. Sharing the work allocates a little.</param>");
        using var method = code.Block($"public static void {Batch}({signature.BatchParameters("Memory")}, int threads)");
        CheckBatch(port => port.Name + ".Span");
        string arguments = signature.List("parameters", port => signature.IsShared(port) ? port.Name : $"{port.Name}.Span.Slice(first * {port.Length}, length * {port.Length})");
        code.Line($"Implementation.Share(count, threads, (first, length) => {Batch}({arguments}));");
    }

    private static string Start(string span) => $"ref MemoryMarshal.GetReference({span})";

    private void DocumentBatch(string manner) => Document(
        $"{kernel.Group.Method} for any number of states laid end to end{manner}. A state's result does not depend on its place.",
        kernel.Ports,
        port => signature.IsShared(port) ? port.Description + ", the same for every state." : "For each state: " + char.ToLowerInvariant(port.Documentation[0]) + port.Documentation[1..]);

    private void Document(string summary, IEnumerable<Port> ports, Func<Port, string> describe)
    {
        code.Gap().Line($"/// <summary>{summary}</summary>");
        code.Lines(signature.Constants.Select(_ => "/// <param name=\"parameters\">The run-time parameters.</param>"));
        code.Lines(ports.Select(port => $"/// <param name=\"{port.Name}\">{describe(port)}</param>"));
        code.Line("/// <exception cref=\"ArgumentException\">An argument has the wrong length, or a result overlaps another argument.</exception>");
    }

    private void CheckBatch(Func<Port, string> span)
    {
        Port[] ports = [.. kernel.Ports.Where(port => !signature.IsShared(port))];
        code.Line(ports.FirstOrDefault(port => port.Length > 0) is { } counted
            ? $"int count = Implementation.CountStates({counted.Name}.Length, {counted.Length}, nameof({counted.Name}));"
            : "int count = 0;");
        code.Lines(ports.Select(port => $"Implementation.CheckLength({port.Name}.Length, count * {port.Length}L, nameof({port.Name}));"));
        CheckOverlaps(ports, port => port.Name + ".Length", span);
    }

    private void CheckOverlaps(IEnumerable<Port> spans, Func<Port, string> length, Func<Port, string>? span = null)
    {
        Port[] ports = [.. spans.Where(port => port.Length > 0)];
        span ??= port => port.Name;
        code.Lines(
            from result in ports.Where(port => !signature.IsInput(port))
            from other in ports.TakeWhile(port => port != result)
            select $"Implementation.CheckApart({span(result)}, {length(result)}, {span(other)}, {length(other)}, nameof({result.Name}));");
    }
}
