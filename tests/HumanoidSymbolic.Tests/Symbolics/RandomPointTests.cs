using System.Numerics;
using CsCheck;
using HumanoidSymbolic.Symbolics;
using HumanoidSymbolic.Symbolics.Exact;

namespace HumanoidSymbolic.Tests.Symbolics;

public class RandomPointTests
{
    private readonly Graph graph = new();

    [Fact]
    public void Field_arithmetic_agrees_with_big_integers() => Gen.Select(Gen.ULong, Gen.ULong).Sample(
        (a, b) => PrimeField.Multiply(PrimeField.From(a), PrimeField.From(b)) == PrimeField.From((BigInteger)a * b)
            && PrimeField.Subtract(PrimeField.From(a), PrimeField.From(b)) == PrimeField.From((BigInteger)a - b),
        seed: "0000000000a1",
        iter: 2000);

    [Fact]
    public void Angles_keep_their_sums_and_fractions()
    {
        var (x, y) = (graph.Variable("x"), graph.Variable("y"));
        var part = (graph.Real(0.365) * x) + graph.Real(0.1);
        var point = new RandomPoint(graph);

        Assert.Equal(point[graph.Sin(x + y)], point[(graph.Sin(x) * graph.Cos(y)) + (graph.Cos(x) * graph.Sin(y))]);
        Assert.Equal(point[graph.Sin((graph.Real(0.73) * x) + graph.Real(0.2))], point[2 * (graph.Sin(part) * graph.Cos(part))]);
        Assert.Equal(point[graph.Sin(Degrees(12.34))], point[graph.Cos(Degrees(77.66))]);
        Assert.NotEqual(point[graph.Sin(x)], point[graph.Sin(y)]);
        Assert.False(point.IsZero(graph.Cos(graph.Real(1.5707963))));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(90)]
    [InlineData(-120)]
    public void Turning_by_a_special_angle_agrees_with_its_square_roots(int degrees)
    {
        var (x, shift) = (graph.Variable("x"), Degrees(degrees));
        var point = new RandomPoint(graph);

        Assert.Equal(point[graph.Sin(x + shift)], point[(graph.Sin(x) * graph.Cos(shift)) + (graph.Cos(x) * graph.Sin(shift))]);
    }

    [Fact]
    public void A_square_root_squares_to_its_radicand()
    {
        var residues = Enumerable.Range(1, 20).Select(number => Residue.Of(number)).ToList();
        var squares = residues.Select(real => new Residue(real.Real, Residue.One.Real)).Select(complex => complex * complex);

        Assert.All(residues.Concat(squares), value => Assert.Equal(value, value.Sqrt()!.Value.Power(2)));
    }

    private Expr Degrees(double angle) => Rational.FromDouble(angle) / 180 * graph.Pi;
}
