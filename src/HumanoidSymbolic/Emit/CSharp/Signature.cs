using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Emit.Scheduling;

namespace HumanoidSymbolic.Emit.CSharp;

/// <summary>How a kernel's arguments are spelt in C#.</summary>
internal sealed record Signature(Kernel Kernel, bool HasParameters)
{
    /// <summary>The buffer of constants, if there is one.</summary>
    public IEnumerable<string> Constants => HasParameters ? [Slot.Constants] : [];

    /// <summary>A kernel's only result is returned if it is a single number.</summary>
    public Port? Returned => Kernel.Outputs is [{ IsScalar: true } only] ? only : null;

    public bool IsInput(Port port) => Kernel.Inputs.Contains(port);

    /// <summary>A single number that goes in is the same for every state of a batch.</summary>
    public bool IsShared(Port port) => port.IsScalar && IsInput(port);

    public string Declaration() =>
        $"{(Returned is null ? "void" : "double")} {Kernel.Group.Method}({List("Parameters parameters", port => port == Returned ? null : $"{TypeOf(port)} {port.Name}")})";

    /// <param name="container">Span or Memory.</param>
    public string BatchParameters(string container) =>
        List("Parameters parameters", port => IsShared(port) ? $"double {port.Name}" : $"{(IsInput(port) ? "ReadOnly" : "")}{container}<double> {port.Name}");

    /// <summary>The run-time parameters if there are any, then each port that has a text.</summary>
    public string List(string parameters, Func<Port, string?> text) => string.Join(", ", Constants.Select(_ => parameters).Concat(Kernel.Ports.Select(text).OfType<string>()));

    private string TypeOf(Port port) => IsInput(port) ? (port.IsScalar ? "double" : "ReadOnlySpan<double>") : port.IsScalar ? "out double" : "Span<double>";
}
