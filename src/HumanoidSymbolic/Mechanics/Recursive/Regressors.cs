using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Recursive;

/// <summary>The matrix Y for which tau = Y(q, v, a) pi.</summary>
internal static class Regressors
{
    /// <summary>
    /// nv by ten columns for each moving body, in the order of <see cref="BodyTree.StandardParameterNames"/>.
    /// Carrying one screw outwards costs less than carrying ten wrenches inwards.
    /// </summary>
    public static Expr[,] RigidRegressor(this Posture posture, IReadOnlyList<Expr> v, IReadOnlyList<Expr> a)
    {
        var tree = posture.Tree;
        var regressor = new Expr[posture.VelocityCount, 10 * tree.MovingBodies.Count()];
        var carried = new List<(Freedom Freedom, Twist Screw)>[posture.Bodies.Count];
        var freedoms = posture.Freedoms.ToLookup(freedom => freedom.Body);
        posture.Motions(v, a, tree.Gravity, (index, motion) =>
        {
            var body = posture.Bodies[index];
            carried[index] = index == 0 ? [] : [.. carried[body.Parent].Select(item => (item.Freedom, posture.Joints[index].In(item.Screw)))];
            carried[index].AddRange(freedoms[index].Select(freedom => (freedom, freedom.Multiplier * freedom.Screw)));

            var link = new Transform(body.LinkFrame);
            var wrenches = UnitWrenches(posture.Graph, motion.In(link));
            int start = 10 * (tree.IsFloating ? index : index - 1);
            foreach (var (freedom, screw) in carried[index])
            {
                var screwInLink = link.In(screw);
                for (int parameter = 0; parameter < wrenches.Length; parameter++)
                {
                    regressor[freedom.Column, start + parameter] += screwInLink.Dot(wrenches[parameter]);
                }
            }
        });
        return regressor;
    }

    /// <summary>The wrench that a unit of each standard parameter needs.</summary>
    private static Wrench[] UnitWrenches(Graph graph, BodyMotion motion) => [.. Enumerable.Range(0, 10).Select(parameter =>
    {
        var unit = RigidInertia.FromParameters([.. Enumerable.Range(0, 10).Select(index => index == parameter ? graph.One : Expr.Zero)]);
        return new Wrench(
            (unit.Rotational * motion.SpinRate) + motion.Spin.Cross(unit.Rotational * motion.Spin) + unit.FirstMoment.Cross(motion.Acceleration),
            (unit.Mass * motion.Acceleration) + (motion.Gradient * unit.FirstMoment));
    })];
}
