using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Models;

/// <summary>
/// A value as a model states it: an exact, immutable formula in numbers, pi and the model's parameters, in SI units.
/// Readers bound its depth, so walking it may recurse.
/// </summary>
internal abstract record Quantity
{
    public static Quantity Zero { get; } = new Number(0);

    public static Quantity One { get; } = new Number(1);

    public bool IsZero => this is Number { Value.IsZero: true };

    /// <summary>The parameters that the formula names itself, without those in their definitions.</summary>
    public IEnumerable<ModelParameter> References => this switch
    {
        Reference reference => [reference.Parameter],
        Binary binary => binary.Left.References.Concat(binary.Right.References),
        Power power => power.Base.References,
        Call call => call.Argument.References,
        _ => [],
    };

    public static implicit operator Quantity(int value) => new Number(value);

    public static Quantity operator -(Quantity a) => a switch
    {
        Number number => new Number(-number.Value),
        Binary { Operator: '*', Left: Number factor } product => -factor * product.Right,
        _ => new Binary('*', -1, a),
    };

    public static Quantity operator +(Quantity a, Quantity b) =>
        a is Number x && b is Number y ? new Number(x.Value + y.Value) : a.IsZero ? b : b.IsZero ? a : new Binary('+', a, b);

    public static Quantity operator -(Quantity a, Quantity b) =>
        a is Number x && b is Number y ? new Number(x.Value - y.Value) : a.IsZero ? -b : b.IsZero ? a : new Binary('-', a, b);

    public static Quantity operator *(Quantity a, Quantity b) =>
        a is Number x && b is Number y ? new Number(x.Value * y.Value)
        : a.IsZero || b.IsZero ? Zero
        : a == One ? b : b == One ? a : new Binary('*', a, b);

    public static Quantity operator /(Quantity a, Quantity b) =>
        a is Number x && b is Number { Value.IsZero: false } y ? new Number(x.Value / y.Value) : a.IsZero || b == One ? a : new Binary('/', a, b);

    public static Quantity Sqrt(Quantity a) => a is Number number && number.Value.TrySqrt(out var root) ? new Number(root) : new Call(Op.Sqrt, a);

    public static Quantity FromDouble(double value) => new Number(Rational.FromDouble(value));

    /// <summary>The value in floating point; NaN if a parameter that it uses has none.</summary>
    public double Evaluate() => this switch
    {
        Number number => number.Value.ToDouble(),
        Pi => Math.PI,
        Reference reference => reference.Parameter.Value,
        Binary { Operator: '+' } sum => sum.Left.Evaluate() + sum.Right.Evaluate(),
        Binary { Operator: '-' } difference => difference.Left.Evaluate() - difference.Right.Evaluate(),
        Binary { Operator: '*' } product => product.Left.Evaluate() * product.Right.Evaluate(),
        Binary quotient => quotient.Left.Evaluate() / quotient.Right.Evaluate(),
        Power power => Math.Pow(power.Base.Evaluate(), power.Exponent),
        Call call => Evaluation.Apply(call.Function, call.Argument.Evaluate(), 0),
        _ => throw new InvalidOperationException(),
    };

    public sealed record Number(Rational Value) : Quantity;

    public sealed record Pi : Quantity;

    public sealed record Reference(ModelParameter Parameter) : Quantity;

    /// <summary>One of + - * /.</summary>
    public sealed record Binary(char Operator, Quantity Left, Quantity Right) : Quantity;

    public sealed record Power(Quantity Base, int Exponent) : Quantity;

    /// <summary>Sine, cosine or square root.</summary>
    public sealed record Call(Op Function, Quantity Argument) : Quantity;
}

/// <summary>A named parameter. Without a definition it stays a symbol.</summary>
internal sealed class ModelParameter(string name, Quantity? definition, SourcePosition position)
{
    public string Name { get; } = name;

    /// <summary>A formula in the parameters listed before this one.</summary>
    public Quantity? Definition { get; } = definition;

    /// <summary>NaN if this parameter, or one that it uses, has no definition.</summary>
    public double Value { get; } = definition?.Evaluate() ?? double.NaN;

    public SourcePosition Position { get; } = position;
}

/// <summary>Three quantities along x, y and z.</summary>
internal readonly record struct Triple(Quantity X, Quantity Y, Quantity Z)
{
    public static Triple Zero => new(0, 0, 0);

    public Quantity[] Parts => [X, Y, Z];

    public Quantity this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Triple operator -(Triple a) => new(-a.X, -a.Y, -a.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(Triple a, Quantity scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public Triple Cross(Triple other) => new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    public Triple Normalized() => this * (1 / Quantity.Sqrt((X * X) + (Y * Y) + (Z * Z)));

    public double[] Evaluate() => [X.Evaluate(), Y.Evaluate(), Z.Evaluate()];

    /// <summary>A vector along axis 0, 1 or 2.</summary>
    public static Triple Along(int axis, Quantity length) => new(axis == 0 ? length : 0, axis == 1 ? length : 0, axis == 2 ? length : 0);
}
