using HumanoidSymbolic.Mechanics.Lie;
using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Normal;

namespace HumanoidSymbolic.Equations;

/// <summary>
/// The stacked matrices of the Lie-group and graph form, in which M = J^T N J. Moving bodies are vertices and joints are
/// arcs; a floating base is a joint to the ground. Each body has six rows, the angular three first.
/// </summary>
public sealed class LieGraphForm
{
    private readonly EquationsOfMotion owner;
    private readonly GraphForm form;

    internal LieGraphForm(EquationsOfMotion owner, GraphForm form) => (this.owner, this.form) = (owner, form);

    /// <summary>The links that move, in the order of the blocks.</summary>
    public IReadOnlyList<string> BodyNames => field ??= [.. owner.Model.Tree.MovingBodies.Select(body => owner.Model.Tree.Bodies[body].Link.Name)];

    /// <summary>B: the identity where an arc enters a body and its negative where it leaves, without the ground's row.</summary>
    public SymbolicMatrix Incidence => field ??= Of("B", "incidence", "Incidence matrix", form.Incidence);

    /// <summary>P, the inverse of B transposed: the identity where the column's joint supports the row's body.</summary>
    public SymbolicMatrix Path => field ??= Of("P", "path", "Path matrix", form.Path);

    /// <summary>S: the constant joint screws in their links' frames, with a column for each entry of v.</summary>
    public SymbolicMatrix Screws => field ??= Of("S", "screws", "Joint screws", form.Screws);

    /// <summary>A: block diagonal, the adjoint of each link's pose in the world.</summary>
    public SymbolicMatrix Adjoints => field ??= Of("A", "adjoints", "Adjoints", form.Adjoints);

    /// <summary>Nb: block diagonal, each link's constant spatial inertia in its own frame.</summary>
    public SymbolicMatrix LinkInertias => field ??= Of("Nb", "link_inertias", "Inertias in the links' frames", form.LinkInertias);

    /// <summary>N = A^-T Nb A^-1: the same in the world's frame.</summary>
    public SymbolicMatrix Inertias => field ??= Of("N", "inertias", "Inertias in the world's frame", form.Inertias);

    /// <summary>J = P A S.</summary>
    public SymbolicMatrix Jacobian => field ??= Of("J", "jacobian", "Stacked Jacobian", form.Jacobian);

    /// <summary>The column J v: each body's twist in the world's frame.</summary>
    public SymbolicMatrix Twists => field ??= Of("twist", "twists", "Twists", form.Twists);

    /// <summary>Block diagonal, ad of each body's twist. The rate of J is P times this times A S.</summary>
    public SymbolicMatrix Brackets => field ??= Of("ad", "brackets", "Lie brackets with the twists", form.Brackets);

    /// <summary>A column: what each moving joint's parent exerts on its child, in the child link's frame. A floating base has no rows.</summary>
    public SymbolicMatrix JointWrenches => field ??= Of("wrench", "joint_wrenches", "Joint wrenches", form.JointWrenches);

    private SymbolicMatrix Of(string name, string key, string heading, BlockMatrix matrix) => new(owner, new(name, key, heading) { PrefersGrid = true }, matrix.ToArray());

    private SymbolicMatrix Of(string name, string key, string heading, Expr[] column) => new(owner, new(name, key, heading), [.. column.Select(entry => new Wanted(entry))]);
}
