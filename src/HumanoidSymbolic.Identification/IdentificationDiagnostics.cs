namespace HumanoidSymbolic.Identification;

/// <summary>The identifiers of faults in logs and in what is asked of them. docs/diagnostics.md gives each one's fix.</summary>
internal static class IdentificationDiagnostics
{
    public const string NoHeader = "HS4001";
    public const string BadColumn = "HS4002";
    public const string BadCell = "HS4003";
    public const string BadTime = "HS4004";
    public const string WrongUnit = "HS4005";
    public const string TooLittleData = "HS4006";
    public const string UnsuitableModel = "HS4007";
    public const string BadTransmission = "HS4008";
    public const string BadSetting = "HS4009";

    public const string Gap = "HS4101";
    public const string NotInModel = "HS4102";
    public const string AssumedLimit = "HS4103";
    public const string PoorFit = "HS4104";
    public const string PastEffort = "HS4105";
}
