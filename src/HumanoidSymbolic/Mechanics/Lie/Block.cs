using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Lie;

/// <summary>A 6 by 6 operator on twists or wrenches, in quarters. Angular parts come first.</summary>
internal readonly record struct Block(Mat3 UpperLeft, Mat3 UpperRight, Mat3 LowerLeft, Mat3 LowerRight)
{
    public Expr this[int row, int column] => (row < 3 ? column < 3 ? UpperLeft : UpperRight : column < 3 ? LowerLeft : LowerRight)[row % 3, column % 3];

    public static Block operator +(Block a, Block b) => new(a.UpperLeft + b.UpperLeft, a.UpperRight + b.UpperRight, a.LowerLeft + b.LowerLeft, a.LowerRight + b.LowerRight);

    /// <summary>Ad = [R 0; p^R R], which carries a twist from the inner frame to the outer.</summary>
    public static Block Adjoint(Pose pose) => new(pose.Rotation, default, Mat3.Skew(pose.Position) * pose.Rotation, pose.Rotation);

    /// <summary>ad = [w^ 0; v^ w^], the Lie bracket with a twist.</summary>
    public static Block Bracket(Vec3 angular, Vec3 linear) => new(Mat3.Skew(angular), default, Mat3.Skew(linear), Mat3.Skew(angular));

    /// <summary>K = -[n^ f^; f^ 0], which maps a twist t to -ad(t)^T times the momentum (n, f).</summary>
    public static Block Gyroscopic(Vec3 moment, Vec3 force) => new(-Mat3.Skew(moment), -Mat3.Skew(force), -Mat3.Skew(force), default);

    public static Block Inertia(RigidInertia body) => new(body.Rotational, Mat3.Skew(body.FirstMoment), -Mat3.Skew(body.FirstMoment), Mat3.Diagonal(body.Mass));
}
