namespace HumanoidSymbolic.Identification;

/// <summary>A reusable buffer for one instant of a motion.</summary>
internal sealed class JointState(int joints)
{
    public double[] Q { get; } = new double[joints];

    public double[] V { get; } = new double[joints];

    public double[] A { get; } = new double[joints];

    /// <summary>The positions, the velocities or the accelerations.</summary>
    public double[] Derivative(int order) => order == 0 ? Q : order == 1 ? V : A;

    public void Follow(IReadOnlyList<FourierSeries> motion, double time)
    {
        for (int joint = 0; joint < Q.Length; joint++)
        {
            (Q[joint], V[joint], A[joint]) = motion[joint].At(time);
        }
    }
}
