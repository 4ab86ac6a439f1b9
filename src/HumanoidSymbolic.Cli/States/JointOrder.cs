using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Cli.States;

/// <summary>Maps a user's order of the joints to the model's. A floating base stays in front.</summary>
internal sealed class JointOrder(Robot robot, IReadOnlyList<string> names)
{
    private readonly int[] places = [.. names.Select(name => robot.JointNames.ToList().IndexOf(name))];

    public IReadOnlyList<string> Names => names;

    /// <summary>Where the model keeps an entry of the user's vector of this length.</summary>
    public int InModel(int index, int length) => length - places.Length is var start && index < start ? index : start + places[index - start];

    public double[] ToModel(double[] values)
    {
        double[] ordered = new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            ordered[InModel(index, values.Length)] = values[index];
        }

        return ordered;
    }
}
