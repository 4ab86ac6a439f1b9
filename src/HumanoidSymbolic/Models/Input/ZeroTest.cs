using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Models;

/// <summary>Finds values that are zero but for rounding, such as sin(pi) or l - l, before anything divides by them.</summary>
internal static class ZeroTest
{
    private const double Rounding = 1e-14;

    public static bool Vanishes(Quantity quantity)
    {
        var (value, scale) = Evaluate(quantity);
        return !(Math.Abs(value) > Rounding * scale) || Math.Abs(value) < 1 / InputLimits.Magnitude;
    }

    public static bool Vanishes(Triple vector) => Vanishes(vector.X) && Vanishes(vector.Y) && Vanishes(vector.Z);

    // The scale bounds the rounding error, in units of the last place.
    private static (double Value, double Scale) Evaluate(Quantity quantity)
    {
        switch (quantity)
        {
            case Quantity.Reference { Parameter.Definition: { } definition }:
                return Evaluate(definition);
            case Quantity.Reference { Parameter.Name: var name }:
                // Any value will do for a symbol, as long as different symbols are unlikely to share it.
                double arbitrary = 1.5 + (Math.Sin(name.Aggregate(0, (hash, letter) => ((hash * 131) + letter) % 1_000_003)) / 4);
                return (arbitrary, arbitrary);
            case Quantity.Binary binary:
                var (left, right) = (Evaluate(binary.Left), Evaluate(binary.Right));
                double productScale = (left.Scale * Math.Abs(right.Value)) + (right.Scale * Math.Abs(left.Value));
                return binary.Operator switch
                {
                    '+' => (left.Value + right.Value, left.Scale + right.Scale),
                    '-' => (left.Value - right.Value, left.Scale + right.Scale),
                    '*' => (left.Value * right.Value, productScale),
                    _ => (left.Value / right.Value, productScale / (right.Value * right.Value)),
                };
            case Quantity.Power power:
                var raised = Evaluate(power.Base);
                return (Math.Pow(raised.Value, power.Exponent), raised.Scale * Math.Abs(Math.Pow(raised.Value, power.Exponent - 1)));
            case Quantity.Call { Function: Op.Sqrt } root:
                var square = Evaluate(root.Argument);
                double size = Math.Sqrt(Math.Abs(square.Value));
                return (size, size == 0 ? 0 : square.Scale / size);
            case Quantity.Call call:
                var angle = Evaluate(call.Argument);
                double result = Evaluation.Apply(call.Function, angle.Value, 0);
                return (result, angle.Scale + Math.Abs(result));
            default:
                return (quantity.Evaluate(), Math.Abs(quantity.Evaluate()));
        }
    }
}
