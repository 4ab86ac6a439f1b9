using HumanoidSymbolic.Mechanics;
using HumanoidSymbolic.Mechanics.Lagrange;
using HumanoidSymbolic.Mechanics.Lie;
using HumanoidSymbolic.Mechanics.Parameters;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Normal;

namespace HumanoidSymbolic.Equations;

/// <summary>
/// A robot's tau = M(q) a + C(q, v) v + g(q) + friction in closed form. The symbols q1, dq1 and ddq1 are the first entries
/// of q, v and a. Each term is derived on first use. An instance and all its expressions belong to one thread at a time.
/// </summary>
/// <remarks>A member throws <see cref="InvalidOperationException"/> if its derivation would pass 4,000,000 operations.</remarks>
public sealed class EquationsOfMotion
{
    private EquationsOfMotion(Robot robot, EquationOptions options, CancellationToken cancellation)
    {
        (Method, Budget, Digits) = (options.Method, options.Budget, options.Digits);
        Model = new SymbolicModel(robot, _ => !options.NumericParameters, options.SymbolicInertias ? DriveColumns.None : null, cancellation);
    }

    /// <summary>M, with the drives' inertia.</summary>
    public SymbolicMatrix MassMatrix => field ??= new(this, new("M", "mass_matrix", "Mass matrix") { IsSymmetric = true }, Derivation.MassMatrix);

    /// <summary>The C of Christoffel's symbols, for which dM/dt - 2C is skew.</summary>
    public SymbolicMatrix CoriolisMatrix => field ??= new(this, new("C", "coriolis_matrix", "Coriolis matrix"), Derivation.CoriolisMatrix);

    /// <summary>The column g.</summary>
    public SymbolicMatrix Gravity => field ??= new(this, new("g", "gravity", "Gravity"), [.. Derivation.Gravity.Select(entry => new Wanted(entry))]);

    /// <summary>The column tau, with the drives' friction.</summary>
    public SymbolicMatrix InverseDynamics => field ??= new(this, new("tau", "inverse_dynamics", "Inverse dynamics"), [.. Derivation.InverseDynamics.Select(Torque)]);

    /// <summary>T, with the drives' inertia.</summary>
    public SymbolicExpression KineticEnergy => new(this, new Wanted(Lagrange.Energies.Kinetic));

    /// <summary>V of the bodies that move, zero at the world's origin.</summary>
    public SymbolicExpression PotentialEnergy => new(this, new Wanted(Lagrange.Energies.Potential));

    /// <summary>The matrices of the Lie-group and graph form, whichever method was chosen.</summary>
    public LieGraphForm LieGraph => field ??= new(this, Lie);

    internal SymbolicModel Model { get; }

    internal DerivationMethod Method { get; }

    internal int Budget { get; }

    internal int Digits { get; }

    internal IReadOnlyList<Selection> MainTerms => [new(MassMatrix), new(CoriolisMatrix), new(Gravity), new(InverseDynamics)];

    internal Expr[] Friction => Method == DerivationMethod.Lie ? Lie.Friction : Lagrange.Friction;

    private EulerLagrange Lagrange => field ??= new(Model.Tree, Model.State);

    private GraphForm Lie => field ??= new(Model.Tree, Model.State);

    private IDerivation Derivation => Method == DerivationMethod.Lie ? Lie : Lagrange;

    /// <summary>Sets up the equations of a robot.</summary>
    /// <param name="robot">The model. Its named parameters stay symbols unless the options say otherwise.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Polled whenever this instance derives something, now or later.</param>
    public static EquationsOfMotion Derive(Robot robot, EquationOptions? options = null, CancellationToken cancellation = default) =>
        new(robot ?? throw new ArgumentNullException(nameof(robot)), options ?? new EquationOptions(), cancellation);

    /// <summary>A variable such as q2 or dq1, or a parameter, as an expression.</summary>
    /// <exception cref="ArgumentException">There is no symbol of that name.</exception>
    public SymbolicExpression Symbol(string name) => new(this, new Wanted(Model.Symbol(name)));

    /// <summary>A state as values by name, ready for Evaluate. Add entries to override the model's parameters.</summary>
    /// <exception cref="ArgumentException">A vector has the wrong length.</exception>
    public Dictionary<string, double> State(IReadOnlyList<double> q, IReadOnlyList<double>? v = null, IReadOnlyList<double>? a = null)
    {
        static IEnumerable<(string Name, double Value)> Named(Expr[] symbols, IReadOnlyList<double>? values, string vector) =>
            values is null ? []
            : values.Count == symbols.Length ? symbols.Select((symbol, i) => (symbol.Name, values[i]))
            : throw new ArgumentException($"Expected {symbols.Length} values, but got {values.Count}.", vector);

        return Named(Model.State.Q, q, nameof(q)).Concat(Named(Model.State.V, v, nameof(v))).Concat(Named(Model.State.A, a, nameof(a))).ToDictionary(item => item.Name, item => item.Value);
    }

    /// <summary>M, C, g and tau as aligned text.</summary>
    public override string ToString() => ToString(EquationFormat.Text);

    /// <summary>M, C, g and tau as aligned text, a LaTeX document or a SymPy script.</summary>
    public string ToString(EquationFormat format) => new Printout(this, MainTerms).ToString(format);

    private Wanted Torque(Expr tau, int row) => new(tau,
    [
        .. Model.State.A.Select((acceleration, column) => (Derivation.MassMatrix[row, column], acceleration)),
        .. Model.State.V.Select((velocity, column) => (Derivation.CoriolisMatrix[row, column], velocity)),
        (Derivation.Gravity[row], Expr.One),
        (Friction[row], Expr.One),
    ]);
}
