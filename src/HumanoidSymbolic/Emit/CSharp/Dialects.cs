using HumanoidSymbolic.Emit.Scheduling;
using HumanoidSymbolic.Emit.Text;

namespace HumanoidSymbolic.Emit.CSharp;

/// <summary>What all C# bodies share: arguments by reference, and a scratch struct named s.</summary>
internal abstract class CSharpDialect : StatementWriter
{
    /// <summary>The type of one value.</summary>
    public abstract string Type { get; }

    protected override string LocalType => "var";

    /// <summary>The type of an array's elements. Constants are the same in every lane.</summary>
    public string TypeOf(string buffer) => buffer == Slot.Constants ? "double" : Type;

    protected override string Element(Slot slot, bool isPair) => slot.Buffer switch
    {
        Slot.Sines => $"s.Sin{(isPair ? "Pair" : "")}{slot.Index}",
        Slot.Cosines => $"s.Cos{(isPair ? "Pair" : "")}{slot.Index}",
        _ when isPair => $"Vector128.LoadUnsafe(ref {slot.Buffer}, {slot.Index})",
        _ => $"Unsafe.Add(ref {slot.Buffer}, {slot.Index})",
    };

    protected override string Cell(int index, bool isPair) => $"s.{(isPair ? 'P' : 'X')}{index}";

    protected override string? Fused(bool negatesProduct, bool negatesAddend) => (negatesProduct ? "NegMul" : "Mul") + (negatesAddend ? "Sub" : "Add");
}

/// <summary>One state: doubles, and pairs of them for like limbs.</summary>
internal sealed class SingleDialect : CSharpDialect
{
    public override string Type => "double";

    protected override string Literal(double first, double second, bool isPair) =>
        !isPair ? Literals.Real(first) : $"Vector128.Create({Literals.Real(first)}{(first == second ? "" : ", " + Literals.Real(second))})";

    protected override string Store(Slot slot, string value) => slot.Buffer == Slot.Angles ? $"double angle{slot.Index} = {value};" : base.Store(slot, value);

    protected override string Function(Instruction instruction, string[] arguments) => instruction.Opcode switch
    {
        Opcode.Pair or Opcode.Broadcast => $"Vector128.Create({string.Join(", ", arguments)})",
        Opcode.First => $"{arguments[0]}.ToScalar()",
        Opcode.Second => $"{arguments[0]}.GetElement(1)",
        Opcode.Sign => $"Sign({arguments[0]})",
        _ => $"{(instruction.IsPair ? "Vector128" : "Math")}.{instruction.Opcode}({arguments[0]})",
    };
}

/// <summary>A state in each lane of a vector.</summary>
/// <param name="vector">The vector's static class, such as Vector512.</param>
internal sealed class LanesDialect(string vector) : CSharpDialect
{
    /// <summary>Widest first. Vector&lt;T&gt; has 256 or 128 bits, as the processor allows.</summary>
    public static IReadOnlyList<string> Classes { get; } = ["Vector512", "Vector"];

    public override string Type => vector + "<double>";

    public string Splat(string value) => vector == "Vector" ? $"new Vector<double>({value})" : $"{vector}.Create({value})";

    protected override string Literal(double first, double second, bool isPair) => Splat(Literals.Real(first));

    protected override string Element(Slot slot, bool isPair) => slot.Buffer switch
    {
        Slot.Constants => Splat(base.Element(slot, isPair)),

        // An angle waits in the place of its sine.
        Slot.Angles => base.Element(slot with { Buffer = Slot.Sines }, isPair),
        _ => base.Element(slot, isPair),
    };

    protected override string Function(Instruction instruction, string[] arguments) =>
        instruction.Opcode == Opcode.Sign ? $"Sign({arguments[0]})" : $"{vector}.{(vector == "Vector" ? "SquareRoot" : "Sqrt")}({arguments[0]})";
}
