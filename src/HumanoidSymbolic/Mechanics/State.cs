using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics;

/// <summary>Position, velocity and acceleration as variables: q1, dq1 and ddq1 are the first entries of each.</summary>
internal sealed record State(Expr[] Q, Expr[] V, Expr[] A)
{
    public IEnumerable<Expr> Variables => Q.Concat(V).Concat(A);

    public static State Of(BodyTree tree) => new(
        Configuration.Variables(tree.Graph, "q", tree.Robot.PositionCount),
        Configuration.Variables(tree.Graph, "dq", tree.Robot.VelocityCount),
        Configuration.Variables(tree.Graph, "ddq", tree.Robot.VelocityCount));

    /// <summary>The time derivative of each entry of q and v. A floating base's twist is in its own frame.</summary>
    public Dictionary<Expr, Expr> TimeRates(BodyTree tree)
    {
        var positionRates = V.ToList();
        if (tree.IsFloating)
        {
            var half = tree.Graph.Number(new Rational(1, 2));
            var (vector, spin) = (Vec3.From(i => Q[i]), Vec3.From(i => half * V[i]));
            var travel = new Configuration(tree, Q).RootPose.Rotation * Vec3.From(i => V[3 + i]);
            positionRates = [.. ((Q[3] * spin) + vector.Cross(spin)).ToArray(), -vector.Dot(spin), .. travel.ToArray(), .. V.Skip(6)];
        }

        return Q.Concat(V).Zip(positionRates.Concat(A), (symbol, rate) => (symbol, rate)).ToDictionary(pair => pair.symbol, pair => pair.rate);
    }
}
