using HumanoidSymbolic.Emit.Kernels;

namespace HumanoidSymbolic.Benchmarks;

/// <summary>Runs a kernel on every state. Each result goes a stride further on, so a stride of 0 reuses one buffer.</summary>
internal delegate void Pass(double[] results, int stride);

/// <summary>One implementation of the dynamics, bound to a robot and its states.</summary>
internal abstract class Contender(string name)
{
    public string Name => name;

    /// <summary>Null if it does not have the kernel.</summary>
    public abstract Pass? PassOf(KernelKind kind);

    /// <summary>Every state's result in our conventions, to check before timing.</summary>
    public virtual double[] Results(KernelKind kind, int count, int length)
    {
        double[] results = new double[count * length];
        PassOf(kind)!(results, length);
        return results;
    }

    /// <summary>How many of q, v and the third vector a kernel reads; 0 if it needs more, or gives a single number.</summary>
    public static int VectorsRead(KernelKind kind) => kind.Axes.Count == 0 ? 0 : kind.Inputs switch
    {
        Inputs.Q => 1,
        Inputs.Q | Inputs.V => 2,
        Inputs.Q | Inputs.V | Inputs.A or Inputs.Q | Inputs.V | Inputs.Tau => 3,
        _ => 0,
    };
}
