using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics;

/// <summary>Turns a robot's stated values into expressions of one graph.</summary>
internal class ModelValues
{
    private readonly Dictionary<ModelParameter, Expr> parameters = [];

    /// <param name="robot">Its parameters are resolved here, in order.</param>
    /// <param name="graph">Receives the expressions.</param>
    /// <param name="symbolFor">
    /// What stands for a parameter, or null to use its definition. One with neither becomes a symbol of its own name.
    /// </param>
    public ModelValues(Robot robot, Graph graph, Func<ModelParameter, Expr?>? symbolFor = null)
    {
        Robot = robot;
        Graph = graph;
        foreach (var parameter in robot.Parameters)
        {
            parameters[parameter] = symbolFor?.Invoke(parameter) ?? (parameter.Definition is { } definition ? Of(definition) : graph.Parameter(parameter.Name));
        }
    }

    public Robot Robot { get; }

    public Graph Graph { get; }

    public Expr Of(Quantity quantity) => quantity switch
    {
        Quantity.Number number => Graph.Number(number.Value),
        Quantity.Pi => Graph.Pi,
        Quantity.Reference reference => parameters[reference.Parameter],
        Quantity.Binary { Operator: '+' } sum => Graph.Add(Of(sum.Left), Of(sum.Right)),
        Quantity.Binary { Operator: '-' } difference => Graph.Add(Of(difference.Left), -Of(difference.Right)),
        Quantity.Binary { Operator: '*' } product => Graph.Multiply(Of(product.Left), Of(product.Right)),
        Quantity.Binary quotient => Graph.Divide(Of(quotient.Left), Of(quotient.Right)),
        Quantity.Power power => Power(Of(power.Base), power.Exponent),
        Quantity.Call call => Graph.Apply(call.Function, Of(call.Argument), default),
        _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
    };

    /// <summary>A value that is not an angle, and so has no use for an exact pi in a graph that rounds.</summary>
    public Expr Amount(Quantity quantity) => Graph.Rounded(Of(quantity));

    public Vec3 Of(Triple triple) => Vec3.From(axis => Amount(triple[axis]));

    public Pose Of(Placement placement) => placement.Moves.Aggregate(Pose.Identity(Graph), (pose, move) => pose * Of(move));

    /// <summary>In the link's frame.</summary>
    public RigidInertia Of(Inertia inertia)
    {
        var (moments, products) = (Of(inertia.Moments), Of(inertia.Products));
        var tensor = Mat3.Symmetric((i, j) => i == j ? moments[i] : products[3 - i - j]);
        return new RigidInertia(Amount(inertia.Mass), default, tensor).SeenFrom(Of(inertia.Frame));
    }

    /// <summary>The axis at unit length.</summary>
    public virtual Vec3 Direction(Triple axis)
    {
        var vector = Of(axis);
        return Graph.Divide(Graph.One, Graph.Sqrt(vector.Dot(vector))) * vector;
    }

    private Pose Of(Move move) => move switch
    {
        Move.Shift shift => new Pose(Mat3.Identity(Graph), Of(shift.Offset)),
        Move.Turn turn => new Pose(Mat3.Rotation(Direction(turn.Axis), Graph.Cos(Of(turn.Angle)), Graph.Sin(Of(turn.Angle))), default),
        _ => throw new ArgumentOutOfRangeException(nameof(move)),
    };

    private Expr Power(Expr factor, int exponent)
    {
        var product = Enumerable.Repeat(factor, Math.Abs(exponent)).Aggregate(Graph.One, Graph.Multiply);
        return exponent < 0 ? Graph.Divide(Graph.One, product) : product;
    }
}
