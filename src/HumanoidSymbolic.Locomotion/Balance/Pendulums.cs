namespace HumanoidSymbolic.Locomotion;

/// <summary>A point mass at constant height over its zero-moment point, along one horizontal axis.</summary>
/// <param name="Height">Of the mass above the ground.</param>
/// <param name="Gravity">Its magnitude.</param>
public readonly record struct LinearInvertedPendulum(double Height, double Gravity = 9.81)
{
    /// <summary>The natural frequency, sqrt(g / height).</summary>
    public double Frequency => Math.Sqrt(Gravity / Height);

    /// <summary>x - (height / g) x''.</summary>
    public double Zmp(double position, double acceleration) => position - Height / Gravity * acceleration;

    /// <summary>Where the zero-moment point must stay for the mass to come to rest above it.</summary>
    public double CapturePoint(double position, double velocity) => position + velocity / Frequency;

    /// <summary>The exact motion after a time with the zero-moment point held still.</summary>
    public Sample Advance(double position, double velocity, double zmp, double time)
    {
        double frequency = Frequency;
        var (cosh, sinh) = (Math.Cosh(frequency * time), Math.Sinh(frequency * time));
        double offset = (position - zmp) * cosh + velocity / frequency * sinh;
        return new Sample(zmp + offset, (position - zmp) * frequency * sinh + velocity * cosh, frequency * frequency * offset);
    }
}

/// <summary>Two point masses on massless rods in a vertical plane. Both angles are absolute, from the upright.</summary>
/// <param name="LowerMass">At the end of the rod on the ground.</param>
/// <param name="UpperMass">At the end of the other.</param>
/// <param name="LowerLength">Of the rod on the ground.</param>
/// <param name="UpperLength">Of the other.</param>
/// <param name="Gravity">Its magnitude.</param>
public readonly record struct DoubleInvertedPendulum(double LowerMass, double UpperMass, double LowerLength, double UpperLength, double Gravity = 9.81)
{
    /// <summary>The generalised forces of the two absolute angles. The joint between the rods gives the second, and the ankle their sum.</summary>
    public (double Lower, double Upper) Torques(Sample lower, Sample upper)
    {
        var (sin, cos) = Math.SinCos(lower.Position - upper.Position);
        double coupling = UpperMass * LowerLength * UpperLength;
        return (
            (LowerMass + UpperMass) * LowerLength * (LowerLength * lower.Acceleration - Gravity * Math.Sin(lower.Position))
                + coupling * (upper.Acceleration * cos + upper.Velocity * upper.Velocity * sin),
            UpperMass * UpperLength * (UpperLength * upper.Acceleration - Gravity * Math.Sin(upper.Position))
                + coupling * (lower.Acceleration * cos - lower.Velocity * lower.Velocity * sin));
    }

    /// <summary>The ground's upward force.</summary>
    public double VerticalForce(Sample lower, Sample upper) =>
        (LowerMass + UpperMass) * (Gravity + LowerLength * Lift(lower)) + UpperMass * UpperLength * Lift(upper);

    /// <summary>The second derivative of the angle's cosine.</summary>
    private static double Lift(Sample angle) => -angle.Acceleration * Math.Sin(angle.Position) - angle.Velocity * angle.Velocity * Math.Cos(angle.Position);
}
