using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.C;
using HumanoidSymbolic.Emit.Kernels;

namespace HumanoidSymbolic.Benchmarks;

/// <summary>Our own graph, through the C back end and a native compiler.</summary>
internal sealed unsafe class GccContender : Contender
{
    private readonly nint library;
    private readonly States states;

    public GccContender(CompiledRobot robot, States states)
        : base("gcc")
    {
        var (header, source) = CWriter.Write(robot, "robot");
        (library, this.states) = (Gcc.Load([("robot.c", source), ("robot.h", header)]), states);
    }

    public override Pass PassOf(KernelKind kind) => PassOver(NativeLibrary.GetExport(library, "robot_" + kind.Name), VectorsRead(kind), states);

    /// <summary>Calls a C function that takes so many vectors and then its result.</summary>
    public static Pass PassOver(nint function, int vectors, States states)
    {
        var (count, nq, nv) = (states.Count, states.PositionCount, states.VelocityCount);
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (results, stride) =>
        {
            // C's calling conventions let a function ignore spare arguments.
            var call = (delegate* unmanaged[SuppressGCTransition]<double*, double*, double*, double*, void>)function;
            fixed (double* q = states.Q, v = states.V, third = states.Third, first = results)
            {
                for (int state = 0; state < count; state++)
                {
                    double* result = first + (state * stride);
                    call(q + (state * nq), vectors > 1 ? v + (state * nv) : result, vectors > 2 ? third + (state * nv) : result, result);
                }
            }
        };
    }
}
