namespace HumanoidSymbolic.Locomotion.Tests;

public class TrajectoryTests
{
    private static readonly CycloidalGait Gait = new(StepLength: 0.06, StepTime: 5, PelvisHeight: 0.245, Sway: 0.04, Lift: 0.015);

    [Fact]
    public void A_cubic_meets_its_ends()
    {
        static Sample At(double time) => Sample.Cubic(1, 3, 2, time, 0.5, -1);

        Close([1, 0.5, 3, -1], [At(0).Position, At(0).Velocity, At(2).Position, At(2).Velocity], 1e-12);
        Motions.RatesMatchDifferences(At, 0.7);
        Assert.Equal((new Sample(1), new Sample(3)), (At(-1), At(5)));
    }

    [Fact]
    public void A_cycloid_starts_and_ends_with_no_velocity_or_acceleration()
    {
        static Sample At(double time) => Sample.Cycloid(1, 3, 2, time);

        Close([1, 0, 0, 2, 2, 0, 3, 0, 0], [.. At(0).ToArray(), .. At(1).ToArray(), .. At(2).ToArray()], 1e-12);
        Close(1 + 2 * (0.25 - 1 / Math.Tau), At(0.5).Position, 1e-12);
        Motions.RatesMatchDifferences(At, 0.7);
    }

    [Theory]
    [InlineData(-1, 0, 0)]
    [InlineData(1, 2, 0)]
    [InlineData(2, 0, -3)]
    [InlineData(9, -2, 0)]
    public void Waypoints_are_joined_by_cubics_that_rest_at_each(double time, double position, double velocity)
    {
        var joints = new Sample[1];

        new CubicTrajectory([(0, [0]), (1, [2]), (3, [-2])]).Evaluate(time, joints);

        Close([position, velocity], [joints[0].Position, joints[0].Velocity], 1e-12);
    }

    [Fact]
    public void The_gait_has_the_figures_that_it_was_given()
    {
        var (start, middle, end) = (Gait.Evaluate(0, 0.1), Gait.Evaluate(2.5, 0.1), Gait.Evaluate(5, 0.1));

        Close([0.06, 0.03], [end.Foot.X.Position - start.Foot.X.Position, end.Pelvis.X.Position - start.Pelvis.X.Position], 1e-12);
        Close([0.015, 0.05 - 0.04, 0.245], [middle.Foot.Z.Position, middle.Pelvis.Y.Position, middle.Pelvis.Z.Position], 1e-12);
        Close([0.03, 0, 0, 0, 0, 0], [.. end.Foot.X.ToArray(), .. end.Foot.Z.ToArray()], 1e-12);

        // Seen from the foot that has landed, the next step starts where this one ends.
        var next = Gait.Evaluate(0, -0.1).Pelvis;
        Close([end.Pelvis.X.Position - 0.03, end.Pelvis.Y.Position - 0.1], [next.X.Position, next.Y.Position], 1e-12);
    }

    [Fact]
    public void The_gaits_joint_velocities_and_accelerations_are_the_rates_of_its_positions()
    {
        var legs = Robots.Shipped("nao-legs", ["pelvis", "r_sole", "l_sole"], new() { Root = "r_sole" });
        var trajectory = new StepTrajectory(legs, Gait, "pelvis", "r_sole", "l_sole", [0, 0.3, -0.6, 0.3, 0, 0, 0, 0, -0.3, 0.6, -0.3, 0]);
        var joints = new Sample[12];

        Assert.All(Enumerable.Range(0, 12), joint => Motions.RatesMatchDifferences(time => At(time)[joint], 1.7));
        Assert.True(trajectory.IsReachable);

        Sample[] At(double time)
        {
            trajectory.Evaluate(time, joints);
            return joints;
        }
    }
}
