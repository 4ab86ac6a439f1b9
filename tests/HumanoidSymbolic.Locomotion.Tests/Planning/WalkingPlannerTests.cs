namespace HumanoidSymbolic.Locomotion.Tests;

public class WalkingPlannerTests
{
    private static readonly WalkOptions Walk = new()
    {
        Feet = [new Foot("r_sole", [default]), new Foot("l_sole", [default])],
        Distance = 0.9,
        StartSpeed = 1.6,
        EndSpeed = 2,
        Knots = 40,
    };

    private readonly RobotDynamics biped = Robots.Biped();

    [Fact]
    public void A_plan_obeys_Newton_and_Euler_with_its_feet_and_forces()
    {
        var plan = new WalkingPlanner(biped).Plan(Robots.BipedStanding, Walk);

        double[] from = biped.Center(Robots.BipedStanding);
        Assert.Equal(41, plan.Knots.Count);
        Close(from, biped.Center(plan.Knots[0].Position), 1e-5);
        Close([from[0] + 0.9, from[1], from[2]], biped.Center(plan.Knots[^1].Position), 1e-5);
        Close([1.6, 2], [plan.Knots[0].CenterVelocity.X, plan.Knots[^1].CenterVelocity.X], 1e-6);
        foreach (int k in Enumerable.Range(1, 39))
        {
            var (knot, (fx, fy, fz)) = (plan.Knots[k], plan.Knots[k].Force);
            var (before, center, after) = (biped.Center(plan.Knots[k - 1].Position), biped.Center(knot.Position), biped.Center(plan.Knots[k + 1].Position));
            double[] foot = biped.Origin(knot.Position, k / 10 % 2), lever = [.. foot.Zip(center, (to, origin) => to - origin)];
            double[] spinRate = [.. Spin(plan.Knots[k + 1]).Zip(Spin(knot), (next, now) => (next - now) / Walk.Step)];

            Close([knot.Foothold.X, knot.Foothold.Y, 0], foot, 1e-6);
            Assert.Equal(plan.Knots[k / 10 * 10].Foothold, knot.Foothold);
            Assert.True(Math.Abs(fx) + Math.Abs(fy) <= 0.6 * fz + 1e-6);
            Close([fx, fy, fz - Robots.BipedMass * G], [.. center.Select((x, axis) => Robots.BipedMass * (after[axis] - 2 * x + before[axis]) / (Walk.Step * Walk.Step))], 0.5);
            Close([lever[1] * fz - lever[2] * fy, lever[2] * fx - lever[0] * fz, lever[0] * fy - lever[1] * fx], spinRate, 1.5);
        }

        Close(Robots.BipedMass * G, plan.Knots.SkipLast(1).Average(knot => knot.Force.Z), 0.01);
        Assert.True(plan.Rounds[^1].Lever < plan.Rounds[0].Lever / 10);

        double[] Spin(PlanKnot knot) => biped.Momentum(knot.Position, knot.Velocity)[..3];
    }

    [Fact]
    public void At_constant_speed_each_foot_lands_under_the_middle_of_its_stance()
    {
        var plan = new WalkingPlanner(biped).Plan(Robots.BipedStanding, Walk with { Distance = 0.5, StartSpeed = 2, Knots = 20, MaxRounds = 1 });

        // The ten knots of a stance span nine steps.
        double from = biped.Center(Robots.BipedStanding)[0];
        Close([from + 2 * 4.5 / 80, from + 2 * 14.5 / 80], [plan.Knots[0].Foothold.X, plan.Knots[10].Foothold.X], 1e-12);
        Assert.Single(plan.Rounds);
    }

    [Fact]
    public void Joint_limits_hold()
    {
        var planner = new WalkingPlanner(biped);
        (planner.Lower[11], planner.Upper[11]) = (-0.002, 0.002);

        var plan = planner.Plan(Robots.BipedStanding, Walk with { MaxRounds = 2 });

        Close(0.002, plan.Knots.Max(knot => Math.Abs(knot.Position[7 + 11])), 1e-6);
    }

    [Fact]
    public void Strides_longer_than_the_legs_show_in_the_disagreement()
    {
        var plan = new WalkingPlanner(biped).Plan(Robots.BipedStanding, Walk with { Distance = 7.5, StartSpeed = 30, EndSpeed = 30, Knots = 20, MaxRounds = 1 });

        Assert.True(plan.Rounds[^1].Foot > 0.1);
        Assert.All(plan.Knots, knot => Assert.All(knot.Position, value => Assert.True(double.IsFinite(value))));
    }

    [Fact]
    public void Gaining_speed_on_ice_is_infeasible()
    {
        var plan = new WalkingPlanner(biped).Plan(Robots.BipedStanding, Walk with { Feet = [.. Walk.Feet.Select(foot => foot with { Friction = 0.05 })] });

        Assert.Equal(QpStatus.Infeasible, plan.Status);
        Assert.Empty(plan.Knots);
    }
}
