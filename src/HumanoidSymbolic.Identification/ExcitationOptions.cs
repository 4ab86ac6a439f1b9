namespace HumanoidSymbolic.Identification;

/// <summary>The kind of trajectory to design.</summary>
public sealed class ExcitationOptions
{
    /// <summary>The drive parameters that will be fitted, and so need exciting.</summary>
    public DriveTerms Drives { get; set; } = DriveTerms.All;

    /// <summary>The coupled motors that will be fitted.</summary>
    public Transmission? Transmission { get; set; }

    /// <summary>In seconds.</summary>
    public double Period { get; set; } = 10;

    /// <summary>The number of frequencies in each joint's motion, from 2 to 30.</summary>
    public int Harmonics { get; set; } = 5;

    /// <summary>The share of each joint's range and velocity limit that may be used.</summary>
    public double LimitShare { get; set; } = 0.9;

    /// <summary>A bound on every joint's acceleration, for which descriptions have no field.</summary>
    public double? MaximumAcceleration { get; set; }

    /// <summary>The number of steps of the search.</summary>
    public int Iterations { get; set; } = 200;

    /// <summary>Another seed starts the search elsewhere, and gives another trajectory.</summary>
    public int Seed { get; set; } = 1;
}
