namespace HumanoidSymbolic.Emit;

/// <summary>The identifiers of the faults that generating code can meet. docs/diagnostics.md explains each.</summary>
internal static class EmitDiagnostics
{
    public const string ModelNotFound = "HS2001";
    public const string UnfitClass = "HS2002";
    public const string BadOption = "HS2003";
    public const string NoValue = "HS2004";
    public const string SingularMass = "HS2005";
    public const string NoMass = "HS2006";
    public const string NoFrames = "HS2007";
    public const string TooLarge = "HS2008";
    public const string NotFinite = "HS2009";
    public const string BadStates = "HS2010";
    public const string InternalFault = "HS2099";
}
