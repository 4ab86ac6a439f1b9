namespace HumanoidSymbolic.Locomotion.Tests;

public class ContactTests
{
    private const double HalfHeight = 0.05;
    private const double Weight = Robots.BlockMass * G;

    [Theory]
    [InlineData(0.3, 0.5, 0)]
    [InlineData(0.46, 0.5, 0.7)]
    [InlineData(0.47, 0.5, 0.7)]
    [InlineData(0.6, 0.5, 0)]
    [InlineData(0.6, 0.3, 2)]
    [InlineData(0.2, 0, 0)]
    public void A_block_on_a_slope_sticks_or_slides_as_Coulomb_says(double slope, double friction, double heading)
    {
        // The block is turned on the slope, so that friction must act between the axes of the contact points.
        var normal = (X: Math.Sin(slope), Z: Math.Cos(slope));
        var (pitch, turn) = (Math.SinCos(slope / 2), Math.SinCos(heading / 2));
        double[] q = [pitch.Sin * turn.Sin, pitch.Sin * turn.Cos, pitch.Cos * turn.Sin, pitch.Cos * turn.Cos, HalfHeight * normal.X, 0, HalfHeight * normal.Z];
        var block = Robots.Block();

        var simulator = new Simulator(block, q, new() { Feet = [Sole(friction, new Platform { Rpy = (0, slope, 0) })] }).RunUntil(0.5);

        double momentum = 0.5 * Weight * Math.Max(0, Math.Sin(slope) - friction * Math.Cos(slope));
        Close([0, 0, 0, momentum * normal.Z, 0, -momentum * normal.X], block.Momentum(simulator.Position, simulator.Velocity), 1e-4);
    }

    [Fact]
    public void A_block_thrown_diagonally_stops_on_a_straight_line_at_the_distance_that_friction_gives()
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.4)] }, velocity: [0, 0, 0, 0.6, 0.8, 0]).RunUntil(0.4);

        double distance = 1 / (2 * 0.4 * G);
        Close([0.6 * distance, 0.8 * distance, HalfHeight], simulator.Position[4..], 5e-4);
        Close(new double[6], simulator.Velocity, 1e-6);
    }

    [Fact]
    public void A_dropped_block_falls_freely_and_lands_without_sinking_or_bouncing()
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.5)] }, height: 0.2).RunUntil(0.19);
        Close(-G * 0.19, simulator.Velocity[5], 1e-9);
        Close([0, 0, 0], simulator.GroundForce(), 0);

        simulator.RunUntil(0.21).RunUntil(0.4, afterStep: () => Close(HalfHeight, simulator.Position[6], 1e-6));
        Assert.All(simulator.ContactForces.ToArray().Chunk(3), force => Close([0, 0, Weight / 4], force, 1e-3));
    }

    [Theory]
    [InlineData(ContactModel.Held, -Weight)]
    [InlineData(ContactModel.OneSided, 0)]
    public void Only_held_contacts_pull(ContactModel contact, double force)
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.5)], Contact = contact, Pushes = [new Push("root", (0, 0, 2 * Weight), 0, 1)] }).RunUntil(0.5);

        Close([0, 0, force], simulator.GroundForce(), 1e-3);
    }

    [Theory]
    [InlineData(0, Integrator.SymplecticEuler)]
    [InlineData(1e-3, Integrator.SymplecticEuler)]
    [InlineData(1e-3, Integrator.RungeKutta4)]
    public void Redundant_held_points_share_the_load(double mixing, Integrator integrator)
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.5), Sole(0.5)], Contact = ContactModel.Held, Mixing = mixing, Integrator = integrator }).RunUntil(0.5);

        Assert.All(simulator.ContactForces.ToArray().Chunk(3), force => Close([0, 0, Weight / 8], force, 1e-4));

        // At rest, Baumgarte's pull of 25/s within a step of 1 ms balances what the mixing yields.
        Close(HalfHeight - mixing * Weight / 8 / 25_000, simulator.Position[6], 1e-9);
    }

    [Fact]
    public void Drift_decays_as_the_Baumgarte_gains_say()
    {
        var options = new SimulatorOptions { Feet = [Sole(0.5)], Contact = ContactModel.Held, Mixing = 0, Baumgarte = 5, BaumgarteDamping = 20, Step = 1e-4 };

        var simulator = OnFloor(options, velocity: [0, 0, 0, 1, 0, 0]).RunUntil(0.2);

        // c'' + 20 c' + 100 c = 0 is critically damped.
        Close(0.2 * Math.Exp(-10 * 0.2), simulator.Position[4], 1e-4);
    }

    [Fact]
    public void A_held_block_rides_a_platform_through_its_reversals()
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.5, new Platform { Velocity = (0, 0.4, 0), Travel = 0.2 })], Contact = ContactModel.Held });

        foreach (var (time, place) in ((double, double)[])[(0.25, 0.1), (0.5, 0.2), (1, 0), (1.5, -0.2), (1.75, -0.1)])
        {
            Close([0, place, HalfHeight], simulator.RunUntil(time).Position[4..], 1e-4);
        }
    }

    [Fact]
    public void A_loose_block_is_dragged_up_to_the_speed_of_a_platform()
    {
        var simulator = OnFloor(new() { Feet = [Sole(0.2, new Platform { Velocity = (0.4, 0, 0) })] });

        Close(0.2 * G * 0.1, simulator.RunUntil(0.1).Velocity[3], 1e-5);
        Close(0.4, simulator.RunUntil(0.3).Velocity[3], 1e-5);
    }

    [Theory]
    [InlineData(ContactModel.Held)]
    [InlineData(ContactModel.OneSided)]
    public void A_standing_robots_contact_forces_sum_to_its_weight_under_its_centre_of_mass(ContactModel contact)
    {
        var (biped, q) = (Robots.Biped(), Robots.BipedStanding);
        var controller = new HierarchicalBalanceController(biped, q, new BalanceOptions { Feet = Robots.BipedFeet });

        var simulator = new Simulator(biped, q, new() { Feet = Robots.BipedFeet, Contact = contact }).RunUntil(0.4, controller);

        Close([0, 0, Robots.BipedMass * G], simulator.GroundForce(), 0.05);
        var zmp = Zmp.FromContacts(simulator.ContactPositions, simulator.ContactForces)!.Value;
        Close(biped.Center(q).AsSpan(0, 2), [zmp.X, zmp.Y], 1e-4);
    }

    private static Foot Sole(double friction, Platform? platform = null) =>
        Foot.Rectangle("root", 0.3, 0.2, (0, 0, -HalfHeight)) with { Friction = friction, Platform = platform ?? new Platform() };

    private static Simulator OnFloor(SimulatorOptions options, double height = 0, double[]? velocity = null)
    {
        double[] q = [0, 0, 0, 1, 0, 0, HalfHeight + height];
        var simulator = new Simulator(Robots.Block(), q, options);
        simulator.Reset(0, q, velocity ?? new double[6]);
        return simulator;
    }
}
