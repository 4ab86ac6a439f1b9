using HumanoidSymbolic.Symbolics;
using static HumanoidSymbolic.Mechanics.Recursive.Matrices;

namespace HumanoidSymbolic.Mechanics.Lagrange;

/// <summary>
/// tau = d/dt dL/dv - dL/dq + dF/dv, by differentiating the energies and the dissipation function F. No force is ever
/// balanced here. A floating base's twist is not the rate of any coordinate, so its directions do not commute, and
/// their Lie brackets add terms: the Euler-Poincare equations.
/// </summary>
internal sealed class EulerLagrange : IDerivation
{
    private readonly BodyTree tree;
    private readonly State state;
    private readonly Graph graph;
    private readonly Dictionary<Expr, Expr> timeRates;
    private readonly Expr half;

    public EulerLagrange(BodyTree tree, State state)
    {
        (this.tree, this.state, graph) = (tree, state, tree.Graph);
        timeRates = state.TimeRates(tree);
        half = graph.Number(new Rational(1, 2));
        Energies = new Energies(tree, state);
    }

    public Energies Energies { get; }

    /// <summary>M = d2T / dv2. Mixed derivatives commute, so one triangle is enough.</summary>
    public Expr[,] MassMatrix => field ??= Symmetric([.. state.V.Select((rate, column) => graph.Derivatives([.. Momenta.Skip(column)], rate))]);

    /// <summary>
    /// C[i, j] = sum over k of (dM[i, j]/dq_k + dM[i, k]/dq_j - dM[j, k]/dq_i) v_k / 2. Summing before differentiating,
    /// that is (dM/dt + dp/dq - (dp/dq)^T) / 2 for the momenta p = M v.
    /// </summary>
    public Expr[,] CoriolisMatrix => field ??= Christoffel();

    /// <summary>dV/dq along the directions of v, which is the slope of dV/dt in v.</summary>
    public Expr[] Gravity => field ??= graph.Gradient(TimeDerivative([Energies.Potential])[0], state.V);

    public Expr[] InverseDynamics => field ??= Forces();

    /// <summary>dF/dv.</summary>
    public Expr[] Friction => field ??= graph.Gradient(Energies.Dissipation, state.V);

    private int Count => state.V.Length;

    private int BaseCount => tree.BaseVelocityCount;

    /// <summary>The kinetic energy depends on no other position, since the base's twist is in its own frame.</summary>
    private Expr[] JointPositions => [.. state.Q.Skip(state.Q.Length - Count + BaseCount)];

    private Expr[] Momenta => field ??= graph.Gradient(Energies.Kinetic, state.V);

    private static Expr[,] Symmetric(Expr[][] lowerColumns) =>
        From(lowerColumns.Length, lowerColumns.Length, (i, j) => lowerColumns[Math.Min(i, j)][Math.Abs(i - j)]);

    /// <summary>A row of momenta times the Lie bracket [x, y] of two motions of the base.</summary>
    private static Expr TimesBracket(IReadOnlyList<Expr> momenta, IReadOnlyList<Expr> x, IReadOnlyList<Expr> y)
    {
        static Vec3 Turn(IReadOnlyList<Expr> six) => Vec3.From(i => six[i]);
        static Vec3 Slide(IReadOnlyList<Expr> six) => Vec3.From(i => six[3 + i]);
        return Turn(momenta).Dot(Turn(x).Cross(Turn(y))) + Slide(momenta).Dot(Turn(x).Cross(Slide(y)) + Slide(x).Cross(Turn(y)));
    }

    /// <summary>What the base does when one entry of v is 1: nothing, if that is a joint's.</summary>
    private Expr[] Direction(int index) => [.. Enumerable.Range(0, 6).Select(axis => axis == index ? graph.One : Expr.Zero)];

    private Expr[] TimeDerivative(IReadOnlyList<Expr> values) => graph.Rates(values, timeRates);

    private Expr[] Forces()
    {
        var momentumRates = TimeDerivative(Momenta);
        var slopes = graph.Gradient(Energies.Kinetic, JointPositions);
        return [.. momentumRates.Select((rate, i) =>
            rate - (i < BaseCount ? TimesBracket(Momenta, state.V, Direction(i)) : slopes[i - BaseCount]) + Gravity[i] + Friction[i])];
    }

    private Expr[,] Christoffel()
    {
        var massRates = TimeDerivative(MassMatrix.RowMajor());
        var slopes = FromColumns(Count, [.. Enumerable.Repeat(new Expr[Count], BaseCount), .. JointPositions.Select(position => graph.Derivatives(Momenta, position))]);
        return From(Count, Count, (i, j) => half * (massRates[(i * Count) + j] + (slopes[i, j] - slopes[j, i]) + Brackets(i, j)));
    }

    /// <summary>The terms of Koszul's formula that vanish in coordinates.</summary>
    private Expr Brackets(int i, int j) => Math.Min(i, j) >= BaseCount ? Expr.Zero
        : TimesBracket([.. MassMatrix.Column(i)], state.V, Direction(j))
            - TimesBracket([.. MassMatrix.Column(j)], state.V, Direction(i))
            + TimesBracket(Momenta, Direction(i), Direction(j));
}
