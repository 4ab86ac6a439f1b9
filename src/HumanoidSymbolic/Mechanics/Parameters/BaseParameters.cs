using HumanoidSymbolic.Models;
using HumanoidSymbolic.Symbolics;

namespace HumanoidSymbolic.Mechanics.Parameters;

/// <summary>A robot's <see cref="Regrouping"/> in numbers. What depends on a parameter without a value is NaN.</summary>
/// <param name="Columns">The regressor's columns that the base regressor keeps, ascending.</param>
/// <param name="Names">Those of the base parameters.</param>
/// <param name="Values">The model's own base parameters.</param>
/// <param name="StandardNames">Those of all the regressor's columns.</param>
/// <param name="StandardValues">The model's own standard parameters.</param>
/// <param name="Matrix">Times the standard parameters, it gives the base parameters.</param>
internal sealed record BaseParameters(
    IReadOnlyList<int> Columns,
    IReadOnlyList<string> Names,
    IReadOnlyList<double> Values,
    IReadOnlyList<string> StandardNames,
    IReadOnlyList<double> StandardValues,
    double[,] Matrix)
{
    public static BaseParameters Of(Robot robot, DriveColumns drives = DriveColumns.None, CancellationToken cancellation = default)
    {
        var graph = new Graph(cancellation: cancellation);
        var tree = BodyTree.Build(new ModelValues(robot, graph));
        var regrouping = new Regrouping(tree, drives);
        double[] standard = graph.Evaluate(tree.ParameterValues(drives), _ => double.NaN);
        double[] values = new double[regrouping.Base.Count];
        double[,] matrix = new double[values.Length, standard.Length];
        for (int row = 0; row < values.Length; row++)
        {
            foreach (var (column, coefficient) in regrouping.Base[row].Terms)
            {
                matrix[row, column] = coefficient.Value;
                values[row] += coefficient.Value * standard[column];
            }
        }

        return new([.. regrouping.Base.Select(parameter => parameter.Column)], [.. regrouping.Base.Select(parameter => parameter.Name)], values, regrouping.StandardNames, standard, matrix);
    }
}
