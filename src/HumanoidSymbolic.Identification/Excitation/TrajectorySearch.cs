namespace HumanoidSymbolic.Identification;

/// <summary>
/// Descends from the best of some random motions by Adam's method, which needs no line search and so is not stopped by the
/// kinks that the limits and Coulomb friction put in the objective.
/// </summary>
internal sealed class TrajectorySearch(LinearModel model, JointRoom[] rooms, ExcitationOptions options)
{
    private const int Starts = 20;
    private const int SamplesPerHarmonic = 20;
    private const int FineSamples = 2000;
    private const double Nudge = 1e-6;

    private readonly Conditioning conditioning = new(model, SamplesPerHarmonic * options.Harmonics);

    public (FourierSeries[] First, FourierSeries[] Best) Run(Action<double> progress)
    {
        // A sharp sign would have no slope, and the search would fit itself to where the samples happen to fall.
        double[] speeds = [.. rooms.Select(room => Math.Min(room.Speed, Math.Tau * (room.Upper - room.Lower) / options.Period))];
        model.SetCreep(0.1, speeds);
        var random = new Random(options.Seed);
        double[][] RandomShapes() => [.. rooms.Select(_ => Enumerable.Range(0, 2 * options.Harmonics).Select(k => k == 0 ? 1 : (2 * random.NextDouble()) - 1).ToArray())];
        double[][] shapes = Enumerable.Range(0, Starts).Select(_ => RandomShapes()).MinBy(start => Symmetric.ConditionNumber(conditioning.Gram(Motion(start))))!;

        var first = Motion(shapes);
        var best = (Motion: first, ConditionNumber: double.PositiveInfinity);
        var (means, squares) = (new double[rooms.Length, shapes[0].Length], new double[rooms.Length, shapes[0].Length]);
        for (int step = 1; step <= options.Iterations; step++)
        {
            double done = (step - 1.0) / options.Iterations;
            progress(done);
            var motion = Motion(shapes);
            var (number, slopes) = conditioning.Differentiate(motion, sharpness: Math.Pow(30, done));
            best = number < best.ConditionNumber ? (motion, number) : best;
            for (int joint = 0; joint < rooms.Length; joint++)
            {
                foreach (var (k, slope) in Gradient(joint, shapes[joint], slopes).Index())
                {
                    means[joint, k] = double.Lerp(slope, means[joint, k], 0.8);
                    squares[joint, k] = double.Lerp(slope * slope, squares[joint, k], 0.95);
                    shapes[joint][k] -= 0.15 * (1 - done) * means[joint, k] / (Math.Sqrt(squares[joint, k]) + 1e-9);
                }
            }
        }

        model.SetCreep(0, speeds);
        return (first, best.Motion);
    }

    public double ConditionNumber(FourierSeries[] motion) => Symmetric.ConditionNumber(new Conditioning(model, FineSamples).Gram(motion));

    private FourierSeries[] Motion(double[][] shapes) => [.. rooms.Zip(shapes, (room, shape) => room.Motion(shape, options.Period))];

    private double[] Gradient(int joint, double[] shape, double[,,] slopes)
    {
        double Level(int nudged)
        {
            var motion = rooms[joint].Motion([.. shape.Select((value, k) => k == nudged ? value + Nudge : value)], options.Period);
            return Enumerable.Range(0, slopes.GetLength(1)).Sum(sample =>
            {
                var (q, v, a) = motion.At(conditioning.TimeOf(sample, motion));
                return (slopes[joint, sample, 0] * q) + (slopes[joint, sample, 1] * v) + (slopes[joint, sample, 2] * a);
            });
        }

        double level = Level(-1);
        return [.. shape.Select((_, k) => (Level(k) - level) / Nudge)];
    }
}
