using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics;

namespace HumanoidSymbolic.Cli.Engines;

/// <summary>Compiles and runs the very text that the source generator emits.</summary>
internal sealed class GeneratedEngine : Engine
{
    public override string Name => "generated";

    /// <summary>A robot's generated kernels behind the interface that simulation and control use.</summary>
    public static IRobotDynamics Dynamics(Robot robot, IReadOnlyList<string> frames) =>
        new GeneratedClass(robot, new EmitOptions { Kernels = [], Frames = frames, Adapter = true }).CreateAdapter();

    public override Func<string, KernelInputs, double[]> Prepare(Robot robot, IReadOnlyList<string> kernels, IReadOnlyList<string> frames)
    {
        var generated = new GeneratedClass(robot, new EmitOptions { Kernels = [.. kernels.Select(KernelCatalog.Named)], Frames = frames });
        return (kernel, inputs) => generated.Call(kernel, inputs)[0];
    }
}
