using HumanoidSymbolic.Emit.Scheduling;
using HumanoidSymbolic.Emit.Text;

namespace HumanoidSymbolic.Emit.CSharp;

/// <summary>Writes straight-line code as methods that are each small enough for the JIT to optimise.</summary>
internal sealed class PartWriter(CodeText code, CSharpDialect dialect)
{
    /// <summary>Optimised on first call, so that a control loop never runs unoptimised code.</summary>
    public const string Optimised = "[MethodImpl(Optimised)]";

    /// <summary>Smaller methods pass more through memory. At about twice this size the JIT stops inlining, and later stops optimising.</summary>
    public const int PartSize = 200;

    /// <summary>Writes each part as a method, and returns the statements that call them.</summary>
    public List<string> Write(Routine routine) =>
        [.. routine.Parts.Select((_, part) => Method($"Part{part}", dialect.Write(routine, part)))];

    /// <summary>Writes a method for a block of angles, which ends with the given statements, and returns its call.</summary>
    public string Write(AngleBlock block, IEnumerable<string> ending) =>
        Method($"Angles{block.Start}", [.. dialect.Write(new Routine(block.Code, int.MaxValue), 0), .. ending]);

    private string Method(string name, List<string> statements)
    {
        string[] buffers = [.. dialect.UsedBuffers.Except([Slot.Sines, Slot.Cosines, Slot.Angles]).OrderBy(buffer => buffer, StringComparer.Ordinal)];
        code.Gap().Line(Optimised);
        using (code.Block($"private static void {name}({string.Join(", ", ["ref Scratch s", .. buffers.Select(buffer => $"ref {dialect.TypeOf(buffer)} {buffer}")])})"))
        {
            code.Lines(statements);
        }

        return $"{name}({string.Join(", ", buffers.Prepend("s").Select(buffer => "ref " + buffer))});";
    }
}
