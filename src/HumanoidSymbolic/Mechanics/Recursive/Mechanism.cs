using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Recursive;

/// <summary>What the recursive algorithms run on: a tree, and a mass distribution for each of its bodies.</summary>
internal sealed record Mechanism(BodyTree Tree, IReadOnlyList<Moments> Masses)
{
    public Mechanism(BodyTree tree)
        : this(tree, [.. tree.Bodies.Select(body => Moments.Of(body.Inertia))])
    {
    }

    /// <summary>
    /// Hands to each parent the mass that the joint cannot move: what lies on a revolute axis, and the second moments
    /// across a prismatic joint. A fixed root keeps its share, so everything but joint wrenches stays the same.
    /// </summary>
    public Mechanism Regrouped()
    {
        var masses = Masses.ToArray();
        for (int index = masses.Length - 1; index > 0; index--)
        {
            var (body, own) = (Tree.Bodies[index], masses[index]);
            var axis = body.Axis;
            var unmoved = body.Type switch
            {
                JointType.Revolute => new Moments(own.Mass, axis.Dot(own.First) * axis, axis.Dot(own.Second * axis) * Mat3.Symmetric((i, j) => axis[i] * axis[j])),
                JointType.Prismatic => new Moments(Expr.Zero, default, own.Second),
                _ => default,
            };
            masses[index] = own - unmoved;
            masses[body.Parent] += unmoved.Out(new Transform([.. body.Orientation, Mat3.Rotation(axis, body.Phase.Cos, body.Phase.Sin)], body.Offset));
        }

        return this with { Masses = masses };
    }
}
