using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Locomotion.Tests;

public class TrackingTests
{
    private static readonly SimulatorOptions Fine = new() { Step = 2e-4, Integrator = Integrator.RungeKutta4 };

    [Fact]
    public void PID_sums_its_three_terms_and_leaves_a_floating_base_alone()
    {
        var pid = new PidController(new CubicTrajectory([(0, [1])]), [10], [3], [100]);
        double[] q = [0, 0, 0, 1, 0, 0, 0, 0.5], v = [9, 9, 9, 9, 9, 9, 2], tau = new double[7];

        pid.Control(4, q, v, tau);
        pid.Control(4.1, q, v, tau);

        Close([0, 0, 0, 0, 0, 0, 10 * 0.5 - 3 * 2 + 100 * 0.5 * 0.1], tau, 1e-12);
    }

    [Fact]
    public void Under_computed_torque_each_error_decays_as_a_critically_damped_spring()
    {
        var pendulum = Robots.DoublePendulum();
        var controller = new ComputedTorqueController(pendulum, new CubicTrajectory([(0, [0, 0]), (0.6, [1, -2])]), Gains.Critical(100));

        var simulator = new Simulator(pendulum, [0.3, -0.4], Fine).RunUntil(0.3, controller);

        double left = (1 + 10 * 0.3) * Math.Exp(-10 * 0.3);
        Close([0.5 + 0.3 * left, -1 - 0.4 * left], simulator.Position, 1e-3);
    }

    [Fact]
    public void The_regulator_of_one_inverted_pendulum_has_the_closed_form_gains()
    {
        // With I = m l^2 and k = m g l, the Riccati equation is two quadratics.
        var (inertia, stiffness) = (2 * 0.25, 2 * G * 0.5);
        double position = stiffness + Math.Sqrt(stiffness * stiffness + 100);
        var pendulum = new RobotDynamics(Robot.Parse("{format: 1, name: rod, convention: gryma, joints: [{name: ankle, code: 2, mass: 2, com: [0, 0, 0.5]}]}"));

        Close([position, Math.Sqrt(2 * inertia * position + 3)], new LqrController(pendulum, [0], 100, 3).Gain, 1e-6);
    }

    [Fact]
    public void The_regulator_brings_a_double_pendulum_to_a_leaning_goal()
    {
        var pendulum = Robots.DoublePendulum();

        var simulator = new Simulator(pendulum, [-0.1, 0.2]).RunUntil(5, new LqrController(pendulum, [0.2, -0.3], 100, 1));

        Close([0.2, -0.3], simulator.Position, 1e-5);
    }

    [Fact]
    public void Operational_space_control_follows_a_path_with_the_tip()
    {
        var pendulum = Robots.DoublePendulum();
        double[] q = [0.3, 1], from = pendulum.Origin(q);
        var controller = new OperationalSpaceController(pendulum, q, "tip", Path, new Gains(900, 60));

        var simulator = new Simulator(pendulum, q, Fine).RunUntil(0.25, controller);

        Close([from[0] - 0.1, 0, from[2] + 0.05], pendulum.Origin(simulator.Position), 1e-4);

        PointSample Path(double time) => new(Sample.Cycloid(from[0], from[0] - 0.2, 0.5, time), default, Sample.Cycloid(from[2], from[2] + 0.1, 0.5, time));
    }

    [Fact]
    public void With_diagonal_inertia_the_torque_is_the_acceleration_times_the_diagonal_at_home()
    {
        var pendulum = Robots.DoublePendulum();
        double[] q = [0.3, 1], at = pendulum.Origin(q), full = new double[2], diagonal = new double[2], a = new double[2];
        PointSample Path(double time) => new(new Sample(at[0], 0, 1), default, new Sample(at[2], 0, -2));

        new OperationalSpaceController(pendulum, q, "tip", Path, new Gains(900, 60)).Control(0, q, [0, 0], full);
        new OperationalSpaceController(pendulum, q, "tip", Path, new Gains(900, 60)) { UsesDiagonalInertia = true }.Control(0, q, [0, 0], diagonal);

        pendulum.ForwardDynamics(q, [0, 0], full, a);
        Close([(2 * 0.25 + 1.5 * 0.81) * a[0], 1.5 * 0.16 * a[1]], diagonal, 1e-9);
    }
}
