using System.Text.RegularExpressions;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Models;

/// <summary>What a value measures, as far as units can tell.</summary>
internal enum Dimension
{
    Any,
    Length,
    Angle,
    Mass,
}

/// <summary>A parsed value, with what is needed to bound the formulas that use it.</summary>
/// <param name="Value">The value in SI units.</param>
/// <param name="Depth">Of the formula, with the definitions of its parameters put in.</param>
/// <param name="Bits">A bound on the size of its exact value.</param>
/// <param name="HasUnit">Whether a unit or pi occurs in it.</param>
internal readonly record struct Formula(Quantity Value, int Depth = 1, long Bits = 64, bool HasUnit = false);

/// <summary>Reads one value: numbers with units, pi, parameters, + - * / ^, brackets, sqrt, sin and cos.</summary>
internal sealed class ExpressionParser
{
    private const string NamePattern = @"[\p{L}_][\p{L}\p{Mn}\p{Nd}_]*";

    private static readonly Regex Token = new($@"{DecimalText.Pattern}|{NamePattern}|\*\*|\S", RegexOptions.CultureInvariant);
    private static readonly Regex Name = new($@"^{NamePattern}\z", RegexOptions.CultureInvariant);

    private static readonly Dictionary<string, Op> Functions = new(StringComparer.OrdinalIgnoreCase) { ["sqrt"] = Op.Sqrt, ["sin"] = Op.Sin, ["cos"] = Op.Cos };

    private static readonly Dictionary<string, (Dimension Dimension, int Divisor)> Units = new(StringComparer.OrdinalIgnoreCase)
    {
        ["deg"] = (Dimension.Angle, 180),
        ["°"] = (Dimension.Angle, 180),
        ["º"] = (Dimension.Angle, 180),
        ["rad"] = (Dimension.Angle, 1),
        ["mm"] = (Dimension.Length, 1000),
        ["cm"] = (Dimension.Length, 100),
        ["m"] = (Dimension.Length, 1),
        ["g"] = (Dimension.Mass, 1000),
        ["kg"] = (Dimension.Mass, 1),
    };

    private readonly string text;
    private readonly string[] tokens;
    private readonly IReadOnlyDictionary<string, Formula> parameters;
    private int next;
    private int nesting;

    private ExpressionParser(string text, IReadOnlyDictionary<string, Formula> parameters)
    {
        this.text = text;
        this.parameters = parameters;
        tokens = Tokens(text);
    }

    private string Current => TokenAt(next);

    /// <exception cref="ValueException">The text is no such value, or is past a limit.</exception>
    public static Formula Parse(string text, IReadOnlyDictionary<string, Formula> parameters, Dimension dimension = Dimension.Any)
    {
        if (text.Length > InputLimits.ExpressionLength)
        {
            throw new ValueException($"the value is longer than the limit of {InputLimits.ExpressionLength} characters", ModelDiagnostics.PastLimit);
        }

        var parser = new ExpressionParser(text, parameters);
        var formula = parser.Sum();
        if (parser.next < parser.tokens.Length)
        {
            throw parser.Unexpected();
        }

        parser.CheckDimension(dimension);
        return formula;
    }

    public static bool IsParameterName(string name) => Name.IsMatch(name) && name is not ("pi" or "π" or "sqrt" or "sin" or "cos");

    /// <summary>The words of a value that stand where a parameter could.</summary>
    public static IEnumerable<string> Names(string text)
    {
        string[] all = text.Length > InputLimits.ExpressionLength ? [] : Tokens(text);
        return all.Where((token, index) => Name.IsMatch(token) && (index == 0 || !IsNumber(all[index - 1])));
    }

    private static string[] Tokens(string text) =>
        [.. Token.Matches(text.Replace('\u2212', '-')).Cast<Match>().Select(match => match.Value == "**" ? "^" : match.Value)];

    private static bool IsNumber(string token) => token.Length > 0 && (token[0] is >= '0' and <= '9' || (token[0] == '.' && token.Length > 1));

    private string TokenAt(int index) => index < tokens.Length ? tokens[index] : "";

    private Formula Sum()
    {
        var sum = Product();
        while (Current is "+" or "-")
        {
            bool adds = tokens[next++] == "+";
            var term = Product();
            sum = Joined(adds ? sum.Value + term.Value : sum.Value - term.Value, sum, term);
        }

        return sum;
    }

    private Formula Product()
    {
        var product = Signed();
        while (Current is "*" or "/")
        {
            bool multiplies = tokens[next++] == "*";
            if (!multiplies && product is { Value: Quantity.Number, HasUnit: false } && IsNumber(Current) && Units.TryGetValue(TokenAt(next + 1), out var unit) && unit.Divisor > 1)
            {
                throw Fault("is ambiguous; put the unit on the number that is divided, as in 90 deg/2");
            }

            var factor = Signed();
            product = Joined(multiplies ? product.Value * factor.Value : product.Value / NonZero(factor.Value), product, factor);
        }

        return product;
    }

    private Formula Signed()
    {
        if (++nesting > InputLimits.Nesting)
        {
            throw Fault($"is nested more than the limit of {InputLimits.Nesting} deep", ModelDiagnostics.PastLimit);
        }

        Formula result;
        if (Current is "+" or "-")
        {
            bool negates = tokens[next++] == "-";
            var operand = Signed();
            result = negates ? Joined(-operand.Value, operand) : operand;
        }
        else
        {
            result = Atom();
            result = Take("^") ? Raised(result, Signed()) : result;
        }

        nesting--;
        return result;
    }

    private Formula Raised(Formula formula, Formula exponent)
    {
        if (exponent.Value is not Quantity.Number { Value: var power } || !(power * 2).IsInteger)
        {
            throw Fault("has an exponent that is not a whole or half number");
        }

        if (power.Abs() > InputLimits.Exponent)
        {
            throw Fault($"has an exponent past the limit of {InputLimits.Exponent}", ModelDiagnostics.PastLimit);
        }

        int whole = (int)power.Numerator;
        var root = power.IsInteger ? formula : Called(Op.Sqrt, formula);
        root = Checked(root with { Bits = root.Bits * Math.Max(1, Math.Abs(whole)) });
        var value = whole < 0 ? NonZero(root.Value) : root.Value;
        if (value is not Quantity.Number && whole != 0)
        {
            return Joined(whole == 1 ? value : new Quantity.Power(value, whole), root);
        }

        var product = Enumerable.Repeat(value, Math.Abs(whole)).Aggregate(Quantity.One, (a, b) => a * b);
        return Joined(whole < 0 ? 1 / product : product, root);
    }

    private Formula Atom()
    {
        string token = Current;
        if (IsNumber(token))
        {
            return NumberWithUnit();
        }

        if (token == "(")
        {
            return Bracketed();
        }

        if (!Name.IsMatch(token))
        {
            throw Unexpected();
        }

        next++;
        if (Current == "(")
        {
            return Functions.TryGetValue(token, out var function) ? Called(function, Bracketed()) : throw Fault("calls a function other than sqrt, sin and cos");
        }

        if (parameters.TryGetValue(token, out var parameter))
        {
            return parameter;
        }

        return token.ToUpperInvariant() switch
        {
            "PI" or "Π" => new Formula(new Quantity.Pi(), HasUnit: true),
            "NAN" or "INF" or "INFINITY" => throw Fault("is not a finite number"),
            _ => throw new ValueException($"no parameter is named {Spelling.Quote(token)}{Spelling.Suggest(token, parameters.Keys)}", ModelDiagnostics.UnknownName),
        };
    }

    private Formula NumberWithUnit()
    {
        var number = DecimalText.Parse(tokens[next++]);
        var formula = new Formula(new Quantity.Number(number), Bits: number.BitLength + 16);
        if (!Units.TryGetValue(Current, out var unit))
        {
            return Checked(formula);
        }

        next++;
        if (Current == "^" && unit.Divisor > 1)
        {
            throw Fault("is ambiguous; bracket a number and its unit before raising them, as in (20 mm)^2");
        }

        var value = formula.Value / unit.Divisor;
        return Checked(formula with { Value = unit is (Dimension.Angle, 180) ? value * new Quantity.Pi() : value, HasUnit = true });
    }

    private Formula Bracketed()
    {
        next++;
        var inner = Sum();
        return Take(")") ? inner : throw Unexpected();
    }

    private Formula Called(Op function, Formula argument) =>
        function != Op.Sqrt ? Joined(new Quantity.Call(function, argument.Value), argument)
        : argument.Value.Evaluate() < 0 ? throw Fault("takes the square root of a negative number")
        : Joined(Quantity.Sqrt(argument.Value), argument);

    private Quantity NonZero(Quantity divisor) => ZeroTest.Vanishes(divisor) ? throw Fault("divides by zero") : divisor;

    private Formula Joined(Quantity value, Formula left, Formula right = default) => Checked(value is Quantity.Number number
        ? new Formula(value, 1, number.Value.BitLength + 16, left.HasUnit || right.HasUnit)
        : new Formula(value, Math.Max(left.Depth, right.Depth) + 1, left.Bits + right.Bits, left.HasUnit || right.HasUnit));

    private Formula Checked(Formula formula) =>
        formula.Depth > InputLimits.FormulaDepth || formula.Bits > InputLimits.FormulaBits
            ? throw Fault("is past the limit on the size of a formula, counting the parameters that it uses", ModelDiagnostics.PastLimit)
        : Math.Abs(formula.Value.Evaluate()) > InputLimits.Magnitude ? throw Fault("is past the limit of 1e30", ModelDiagnostics.PastLimit)
        : formula;

    // Only a lone number's unit is checked: inside a formula, any unit may have its place.
    private void CheckDimension(Dimension wanted)
    {
        string[] unsigned = [.. tokens.SkipWhile(token => token is "+" or "-")];
        if (wanted != Dimension.Any && unsigned.Length == 2 && Units.TryGetValue(unsigned[1], out var unit) && unit.Dimension != wanted)
        {
            throw Fault($"has a unit of {unit.Dimension.ToString().ToLowerInvariant()} where {wanted.ToString().ToLowerInvariant()} is wanted");
        }
    }

    private bool Take(string token)
    {
        bool found = Current == token;
        next += found ? 1 : 0;
        return found;
    }

    private ValueException Unexpected() =>
        Current.Length == 0 ? Fault("ends too soon")
        : next > 0 && IsNumber(tokens[next - 1]) && Name.IsMatch(Current)
            ? Fault($"has the unknown unit {Spelling.Quote(Current)}; the units are deg, rad, mm, cm, m, g and kg, and a product needs '*'")
        : Fault($"cannot be read at {Spelling.Quote(Current)}{DecimalText.CommaHint(text)}");

    private ValueException Fault(string cause, string id = ModelDiagnostics.BadNumber) => new($"{Spelling.Quote(text)} {cause}", id);
}
