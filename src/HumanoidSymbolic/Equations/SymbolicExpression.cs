using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Normal;
using HumanoidSymbolic.Symbolics.Printing;

namespace HumanoidSymbolic.Equations;

/// <summary>An exact, immutable expression in the symbols of one <see cref="EquationsOfMotion"/>. It is simplified when it is printed.</summary>
public sealed class SymbolicExpression
{
    private readonly EquationsOfMotion owner;
    private readonly Wanted wanted;

    internal SymbolicExpression(EquationsOfMotion owner, Wanted wanted) => (this.owner, this.wanted) = (owner, wanted);

    internal Expr Value => wanted.Value;

    private Graph Graph => owner.Model.Graph;

    /// <summary>The sum.</summary>
    public static SymbolicExpression operator +(SymbolicExpression left, SymbolicExpression right) => left.With(left.Graph.Add(left.Value, right.In(left.owner)));

    /// <summary>The difference.</summary>
    public static SymbolicExpression operator -(SymbolicExpression left, SymbolicExpression right) => left + -right;

    /// <summary>The negative.</summary>
    public static SymbolicExpression operator -(SymbolicExpression value) => value.With(-value.Value);

    /// <summary>The product.</summary>
    public static SymbolicExpression operator *(SymbolicExpression left, SymbolicExpression right) => left.With(left.Graph.Multiply(left.Value, right.In(left.owner)));

    /// <summary>A multiple. The number counts as the shortest decimal that denotes it.</summary>
    public static SymbolicExpression operator *(double left, SymbolicExpression right) => right.With(right.Graph.Real(left) * right.Value);

    /// <summary>The partial derivative with respect to a variable or a parameter.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name.</exception>
    public SymbolicExpression Differentiate(string symbol) => AsMatrix().Differentiate(symbol)[0];

    /// <summary>The expression with a number in place of a symbol.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name.</exception>
    public SymbolicExpression Substitute(string symbol, double value) => AsMatrix().Substitute(symbol, value)[0];

    /// <summary>The expression with another in place of a symbol.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name, or the value belongs to other equations.</exception>
    public SymbolicExpression Substitute(string symbol, SymbolicExpression value) => AsMatrix().Substitute(symbol, value)[0];

    /// <summary>The value in floating point. A parameter that is not given has the model's value.</summary>
    /// <exception cref="ArgumentException">A name is unknown, or a symbol that matters has no value.</exception>
    public double Evaluate(IReadOnlyDictionary<string, double> values) => AsMatrix().Evaluate(values)[0, 0];

    /// <summary>The normal form as text.</summary>
    public override string ToString() => ToString(EquationFormat.Text);

    /// <summary>The normal form on one line, with no abbreviations. Past the budget, lines that define named terms come first.</summary>
    public string ToString(EquationFormat format)
    {
        var forms = ClosedForms.Of(Graph, owner.Model.Vocabulary, [wanted], owner.Budget, usesNames: false);
        var (notation, separator) = format switch
        {
            EquationFormat.Latex => ((Notation)new LatexNotation(owner.Digits), " \\\\\n"),
            EquationFormat.SymPy => (new PythonNotation(), "\n"),
            _ => (new TextNotation(owner.Digits), "\n"),
        };
        return string.Join(separator, forms.Terms.Select(term => $"{notation.Write(term.Name)} = {notation.Write(term.Value)}").Append(notation.Write(forms.Formulas[0])));
    }

    internal SymbolicMatrix AsMatrix(Label? label = null) => new(owner, label ?? Label.Derived, [wanted]) { Rank = 0 };

    internal Expr In(EquationsOfMotion equations) => equations == owner ? Value : throw new ArgumentException("The expressions belong to different equations.");

    private SymbolicExpression With(Expr value) => new(owner, new Wanted(value));
}
