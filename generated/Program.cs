using Examples;

double[] q = [0, 0.5, -1, 0, 0.5, 0];
double[] v = new double[Puma.VelocityCount];
double[] a = new double[Puma.VelocityCount];
double[] tau = new double[Puma.VelocityCount];
Puma.InverseDynamics(q, v, a, tau);
foreach (var (joint, torque) in Puma.JointNames.Zip(tau))
{
    Console.WriteLine(FormattableString.Invariant($"{joint,-12}{torque,8:F3} N m"));
}

var load = new Pendulum.Parameters([3.0]);
double[] gravity = new double[Pendulum.VelocityCount];
Pendulum.Gravity(load, [0, Math.PI / 2], gravity);
Console.WriteLine(FormattableString.Invariant($"Holding 3 kg level takes {gravity[1]:F3} N m at the pendulum's hip."));
