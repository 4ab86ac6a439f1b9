using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Recursive;

/// <summary>Solves M a = tau - bias, by articulated bodies (ABA) or by factoring M.</summary>
/// <param name="posture">Where M is taken.</param>
/// <param name="pivots">Receives everything divided by, with its entry of v. M is singular where one is zero.</param>
internal sealed class ForwardDynamics(Posture posture, List<(int Column, Expr Value)> pivots)
{
    /// <summary>ABA needs every joint to move on its own.</summary>
    public bool CanArticulate => posture.Freedoms.Count == posture.VelocityCount;

    public SparseFactor Factor => field ??= new SparseFactor(posture.MassMatrix(), [.. posture.Freedoms.Select(freedom => freedom.Column).Distinct()], Invert);

    public Expr[] ByFactoring(IReadOnlyList<Expr> v, IReadOnlyList<Expr> tau, IReadOnlyList<Expr>? external = null) =>
        Factor.Solve(posture.InverseDynamics(v, posture.Rest(), external).Select((bias, index) => tau[index] - bias));

    /// <summary>
    /// ABA about the motion at a = 0. Newton-Euler's outward sweep supplies every velocity term as a wrench, so the
    /// sweeps here see only the added acceleration and need no product of an inertia with a Coriolis term.
    /// </summary>
    public Expr[] ByArticulation(IReadOnlyList<Expr> v, IReadOnlyList<Expr> tau, IReadOnlyList<Expr>? external = null)
    {
        var wrenches = posture.BodyWrenches(v, posture.Rest(), posture.Tree.Gravity, external);
        var responses = new JointResponse[posture.Bodies.Count];
        var inertias = posture.Gather([.. posture.Masses.Select(mass => new ArticulatedInertia(mass))], (sum, index, inertia) =>
        {
            var (body, joint) = (posture.Bodies[index], posture.Joints[index]);

            // Without mimics the multiplier is 1 or -1, and so its own reciprocal.
            var force = (body.Multiplier * tau[posture.Tree.VelocityIndex(body)]) - posture.DriveForce(body, v, posture.Rest());
            (responses[index], var passedInertia, var passedWrench) = Release(body, inertia, wrenches[index], force);
            wrenches[body.Parent] += joint.Out(passedWrench);
            return sum + passedInertia.Out(joint);
        });

        var a = posture.Rest();
        if (posture.Tree.IsFloating)
        {
            var factor = new SparseFactor(Matrices.From(6, 6, (i, j) => inertias[0][i, j]), [0, 1, 2, 3, 4, 5], Invert);
            factor.Solve((Wrench.From(tau) - wrenches[0]).ToArray()).CopyTo(a, 0);
        }

        posture.Spread(posture.Tree.IsFloating ? Twist.From(a) : default, (parent, index) =>
        {
            var (body, carried) = (posture.Bodies[index], posture.Joints[index].In(parent));
            var rate = responses[index].AtRest - carried.Dot(responses[index].Gain);
            a[posture.Tree.VelocityIndex(body)] = body.Multiplier * rate;
            return carried + (rate * Twist.OfJoint(body));
        });
        return a;
    }

    /// <summary>Lets a joint move: gives its response, and the inertia and wrench that its parent then feels.</summary>
    private (JointResponse, ArticulatedInertia, Wrench) Release(Body body, ArticulatedInertia inertia, Wrench wrench, Expr force)
    {
        var screw = Twist.OfJoint(body);
        var momentum = inertia * screw;
        var inverse = Invert(posture.Tree.VelocityIndex(body), screw.Dot(momentum) + body.Armature);
        var surplus = force - screw.Dot(wrench);
        var gain = (inverse * momentum).ToArray();
        var passed = (wrench + (surplus * Wrench.From(gain))).ToArray();

        // Along a bare coordinate axis the joint passes on no inertia and exactly its own force. Saying so keeps the zeros.
        var entries = screw.ToArray();
        int free = body.Armature.IsZero && entries.Count(entry => !entry.IsZero) == 1 ? Array.FindIndex(entries, entry => entry.IsUnit) : -1;
        if (free >= 0)
        {
            (gain[free], passed[free]) = (entries[free], entries[free] * force);
        }

        var remaining = ArticulatedInertia.From((i, j) => i == free || j == free ? Expr.Zero : inertia[i, j] - (gain[i] * momentum[j]));
        return (new JointResponse(inverse * surplus, Wrench.From(gain)), remaining, Wrench.From(passed));
    }

    private Expr Invert(int column, Expr pivot)
    {
        pivots.Add((column, pivot));
        return pivot.IsZero ? Expr.Zero : posture.Graph.One / pivot;
    }

    /// <summary>A joint accelerates at AtRest less Gain times the acceleration that its parent imposes.</summary>
    private readonly record struct JointResponse(Expr AtRest, Wrench Gain);
}
