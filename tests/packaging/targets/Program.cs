using System;
using HumanoidSymbolic;

/// <summary>Two robots, one with like limbs and one with every kernel.</summary>
public static partial class Program
{
    /// <summary>Succeeds if the 80 kg biped's base carries its weight.</summary>
    public static int Main()
    {
        double[] q = new double[Biped.PositionCount], rest = new double[Biped.VelocityCount], tau = new double[Biped.VelocityCount], batch = new double[Biped.VelocityCount];
        q[3] = 1;
        Biped.InverseDynamics(q, rest, rest, tau);
        Biped.InverseDynamicsBatch(q, rest, rest, batch);
        Console.WriteLine($"The biped weighs {tau[5]:F1} N.");
        return Math.Abs(tau[5] - (80 * 9.81)) + Math.Abs(batch[5] - tau[5]) < 1e-9 ? 0 : 1;
    }

    [Robot("biped.yaml", Kernels = Kernels.InverseDynamics | Kernels.ForwardDynamicsDv, Batch = true)]
    public static partial class Biped
    {
    }

    [Robot("double-pendulum.yaml", Kernels = Kernels.All, Batch = true, RuntimeParameters = new[] { "inertias" })]
    public static partial class Pendulum
    {
    }
}
