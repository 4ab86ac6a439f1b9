using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Recursive;

/// <summary>Moves q along v.</summary>
internal static class Stepping
{
    /// <summary>The position after dt at a constant v. A floating base follows its screw, and its quaternion comes out at unit length.</summary>
    public static Expr[] Integrate(this Posture posture, IReadOnlyList<Expr> v, Expr dt)
    {
        var (graph, q) = (posture.Graph, posture.Configuration.Positions);
        if (!posture.Tree.IsFloating)
        {
            return [.. q.Select((position, index) => position + (dt * v[index]))];
        }

        var (turn, slide) = dt * Twist.From(v);

        // A floor on the angle stands in for a branch at zero. The factors that lose digits near it multiply its square.
        var square = turn.Dot(turn) + graph.Number(Rational.FromDecimal(1, -60));
        var angle = graph.Sqrt(square);
        var half = new Rational(1, 2) * angle;
        var (halfSinc, cos) = (graph.Sin(half) / angle, graph.Cos(half));
        var swept = turn.Cross(slide);
        var travel = slide + (2 * (halfSinc * halfSinc) * swept) + ((graph.One - (2 * (halfSinc * cos))) / square * turn.Cross(swept));

        var (vector, scalar, step) = (Vec3.From(i => q[i]), q[3], halfSinc * turn);
        var scale = graph.One / graph.Sqrt(vector.Dot(vector) + (scalar * scalar));
        return
        [
            .. (scale * ((scalar * step) + (cos * vector) + vector.Cross(step))).ToArray(),
            scale * ((scalar * cos) - vector.Dot(step)),
            .. (posture.Configuration.RootPose * travel).ToArray(),
            .. q.Skip(7).Select((position, index) => position + (dt * v[6 + index])),
        ];
    }
}
