namespace HumanoidSymbolic.Models;

/// <summary>
/// A constant rigid transform, kept as the moves that the model names, each in the frame left by the one before.
/// Keeping the moves rather than a matrix keeps angles exact, and lets Numerics multiply them out on its own.
/// </summary>
internal sealed class Placement(IReadOnlyList<Move> moves)
{
    public static Placement Identity { get; } = new([]);

    public IReadOnlyList<Move> Moves { get; } = moves;

    public static Placement operator *(Placement first, Placement second) => new([.. first.Moves, .. second.Moves]);

    public static Placement Shift(Triple offset) =>
        offset.X.IsZero && offset.Y.IsZero && offset.Z.IsZero ? Identity : new([new Move.Shift(offset)]);

    /// <summary>A turn about an axis of any non-zero length.</summary>
    public static Placement Turn(Triple axis, Quantity angle) => angle.IsZero ? Identity : new([new Move.Turn(axis, angle)]);

    /// <summary>A turn about axis 0, 1 or 2.</summary>
    public static Placement Turn(int axis, Quantity angle) => Turn(Triple.Along(axis, 1), angle);

    /// <summary>T(xyz) Rz(yaw) Ry(pitch) Rx(roll), as in URDF.</summary>
    public static Placement FromOrigin(Triple xyz, Triple rpy) => Shift(xyz) * Turn(2, rpy.Z) * Turn(1, rpy.Y) * Turn(0, rpy.X);

    public Placement Inverse() => new([.. Moves.Reverse().Select(move => move.Inverse())]);
}

/// <summary>One step of a <see cref="Placement"/>.</summary>
internal abstract record Move
{
    public abstract Move Inverse();

    public sealed record Shift(Triple Offset) : Move
    {
        public override Move Inverse() => new Shift(-Offset);
    }

    /// <summary>The axis need not have unit length.</summary>
    public sealed record Turn(Triple Axis, Quantity Angle) : Move
    {
        public override Move Inverse() => new Turn(Axis, -Angle);
    }
}
