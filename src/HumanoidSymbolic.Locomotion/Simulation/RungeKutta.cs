namespace HumanoidSymbolic.Locomotion;

/// <summary>The classical Runge-Kutta step in Munthe-Kaas's form, which keeps the fourth order for a floating base's pose.</summary>
internal sealed class RungeKutta(IRobotDynamics dynamics, RungeKutta.Accelerator accelerate)
{
    private readonly double[] stageQ = new double[dynamics.PositionCount];
    private readonly double[] stageV = new double[dynamics.VelocityCount];
    private readonly double[] stageA = new double[dynamics.VelocityCount];
    private readonly double[] rate = new double[dynamics.VelocityCount];
    private readonly double[] meanRate = new double[dynamics.VelocityCount];
    private readonly double[] meanA = new double[dynamics.VelocityCount];

    public delegate void Accelerator(double time, ReadOnlySpan<double> q, ReadOnlySpan<double> v, Span<double> a);

    /// <summary>Advances q and v, given the acceleration that they have now.</summary>
    public void Step(double time, double step, Span<double> q, Span<double> v, ReadOnlySpan<double> a)
    {
        v.CopyTo(rate);
        a.CopyTo(stageA);
        Array.Clear(meanRate);
        Array.Clear(meanA);
        Gather(1.0 / 6);
        foreach (var (share, weight) in (ReadOnlySpan<(double, double)>)[(0.5, 1.0 / 3), (0.5, 1.0 / 3), (1, 1.0 / 6)])
        {
            double reach = share * step;
            dynamics.Integrate(q, rate, reach, stageQ);
            v.CopyTo(stageV);
            Dense.AddScaled(reach, stageA, stageV);
            accelerate(time + reach, stageQ, stageV, stageA);
            UpdateRate(reach);
            Gather(weight);
        }

        dynamics.Integrate(q, meanRate, step, q);
        Dense.AddScaled(step, meanA, v);
    }

    private void Gather(double weight)
    {
        Dense.AddScaled(weight, rate, meanRate);
        Dense.AddScaled(weight, stageA, meanA);
    }

    /// <summary>The displacement u from the step's start grows at v + [u, v] / 2 + [u, [u, v]] / 12.</summary>
    private void UpdateRate(double reach)
    {
        var displacement = dynamics.IsFloating ? reach * Motion.Read(rate) : default;
        stageV.CopyTo(rate, 0);
        if (dynamics.IsFloating)
        {
            var twist = Motion.Read(stageV);
            var bracket = displacement.Cross(twist);
            (twist + 0.5 * bracket + 1.0 / 12 * displacement.Cross(bracket)).Write(rate);
        }
    }
}
