using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Benchmarks;

/// <summary>Seeded random states laid end to end. The third vector serves as a or as tau.</summary>
internal sealed record States(int Count, double[] Q, double[] V, double[] Third)
{
    public int PositionCount => Q.Length / Count;

    public int VelocityCount => V.Length / Count;

    public static States Random(Robot robot, int count = 64)
    {
        var random = new Random(1);
        var states = new States(count, Values(robot.PositionCount, 3), Values(robot.VelocityCount, 2), Values(robot.VelocityCount, 2));
        for (int state = 0; robot.IsFloating && state < count; state++)
        {
            var quaternion = states.Q.AsSpan(state * robot.PositionCount, 4);
            double length = Math.Sqrt(quaternion.ToArray().Sum(entry => entry * entry));
            foreach (ref double entry in quaternion)
            {
                entry /= length;
            }
        }

        return states;

        double[] Values(int each, double largest) => [.. Enumerable.Range(0, count * each).Select(_ => largest * ((2 * random.NextDouble()) - 1))];
    }
}
