using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Recursive;

/// <summary>The composite rigid body algorithm (CRBA).</summary>
internal static class CompositeBodies
{
    /// <summary>M[i, j] = S_i . (Ic_j S_j), with the momentum of freedom j carried towards the base.</summary>
    public static Expr[,] MassMatrix(this Posture posture)
    {
        var matrix = new Expr[posture.VelocityCount, posture.VelocityCount];
        var composites = posture.Gather([.. posture.Masses], (sum, index, composite) =>
        {
            AddColumn(posture, matrix, index, composite);
            return sum + composite.Out(posture.Joints[index]);
        });
        for (int column = 0; column < posture.Tree.BaseVelocityCount; column++)
        {
            var momentum = composites[0] * Twist.Unit(posture.Graph, column);
            for (int row = 0; row < 6; row++)
            {
                matrix[row, column] = momentum[row];
            }
        }

        return matrix;
    }

    private static void AddColumn(Posture posture, Expr[,] matrix, int index, Moments composite)
    {
        var body = posture.Bodies[index];
        int column = posture.Tree.VelocityIndex(body);
        var momentum = composite * Twist.OfJoint(body);
        matrix[column, column] += body.Multiplier * body.Multiplier * (Twist.OfJoint(body).Dot(momentum) + body.Armature);
        momentum = body.Multiplier * momentum;
        foreach (int joint in posture.Tree.Support(index))
        {
            var carrier = posture.Bodies[joint];
            if (joint != index)
            {
                AddBothWays(posture.Tree.VelocityIndex(carrier), carrier.Multiplier * Twist.OfJoint(carrier).Dot(momentum));
            }

            momentum = posture.Joints[joint].Out(momentum);
        }

        for (int row = 0; row < posture.Tree.BaseVelocityCount; row++)
        {
            AddBothWays(row, momentum[row]);
        }

        // A joint that mimics one of its carriers lands on the diagonal, twice.
        void AddBothWays(int row, Expr entry)
        {
            matrix[row, column] += entry;
            matrix[column, row] += entry;
        }
    }
}
