using HumanoidSymbolic.Emit.Scheduling;
using HumanoidSymbolic.Emit.Text;

namespace HumanoidSymbolic.Emit.C;

/// <summary>Plain arrays and operators. Fusing is left to the C compiler, which knows the processor.</summary>
internal sealed class CDialect : StatementWriter
{
    public const string Cells = "cells";

    protected override string LocalType => "const double";

    /// <summary>A buffer's name, clear of the C library's.</summary>
    public static string NameOf(string buffer) => buffer switch { Slot.Sines => "sines", Slot.Cosines => "cosines", _ => Identifiers.Snake(buffer) };

    protected override string Literal(double first, double second, bool isPair) => Literals.Real(first);

    protected override string Element(Slot slot, bool isPair) => $"{NameOf(slot.Buffer)}[{slot.Index}]";

    protected override string Cell(int index, bool isPair)
    {
        UsedBuffers.Add(Cells);
        return $"{Cells}[{index}]";
    }

    protected override string Function(Instruction instruction, string[] arguments) => $"{instruction.Opcode.ToString().ToLowerInvariant()}({arguments[0]})";
}
