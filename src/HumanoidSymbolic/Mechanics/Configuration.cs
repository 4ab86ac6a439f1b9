using System.Globalization;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics;

/// <summary>A tree at a position q: each body's pose in its parent, and the root's in the world.</summary>
internal sealed class Configuration(BodyTree tree, IReadOnlyList<Expr> q)
{
    public BodyTree Tree { get; } = tree;

    public IReadOnlyList<Expr> Positions { get; } = q;

    /// <summary>The identity for a fixed root. A quaternion of any length but zero stands for its direction.</summary>
    public Pose RootPose { get; } = tree.IsFloating
        ? new Pose(QuaternionRotation(tree.Graph, new Vec3(q[0], q[1], q[2]), q[3]), new Vec3(q[4], q[5], q[6]))
        : Pose.Identity(tree.Graph);

    /// <summary>Variables numbered from 1: q1, q2, and so on.</summary>
    public static Expr[] Variables(Graph graph, string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => graph.Variable(prefix + number.ToString(CultureInfo.InvariantCulture)))];

    /// <summary>The position x of a body's own joint.</summary>
    public Expr JointPosition(Body body) => (body.Multiplier * Positions[(Tree.IsFloating ? 7 : 0) + body.Coordinate]) + body.Shift;

    /// <summary>The rate of a body's own joint, given v or a.</summary>
    public Expr JointRate(Body body, IReadOnlyList<Expr> rates) => body.Multiplier * rates[Tree.VelocityIndex(body)];

    /// <summary>The turn of a body about its axis, phase included.</summary>
    public Mat3 JointRotation(Body body)
    {
        var graph = Tree.Graph;
        var angle = body.Turns ? JointPosition(body) : Expr.Zero;
        var (cos, sin) = (graph.Cos(angle), graph.Sin(angle));
        return Mat3.Rotation(body.Axis, (body.Phase.Cos * cos) - (body.Phase.Sin * sin), (body.Phase.Sin * cos) + (body.Phase.Cos * sin));
    }

    /// <summary>The origin of a body in its parent's frame.</summary>
    public Vec3 PositionInParent(Body body) => body.Offset + (JointPosition(body) * (body.Lead * (body.Origin.Rotation * body.Axis)));

    public Pose PoseInParent(Body body) => new(body.Origin.Rotation * JointRotation(body), PositionInParent(body));

    private static Mat3 QuaternionRotation(Graph graph, Vec3 vector, Expr scalar)
    {
        var scaled = (graph.Number(2) / (vector.Dot(vector) + (scalar * scalar))) * vector;
        var outer = Mat3.Symmetric((i, j) => scaled[i] * vector[j]);
        var skew = Mat3.Skew(scalar * scaled);
        return Mat3.From((i, j) => i == j ? graph.One - outer[(i + 1) % 3, (i + 1) % 3] - outer[(i + 2) % 3, (i + 2) % 3] : outer[i, j] + skew[i, j]);
    }
}
