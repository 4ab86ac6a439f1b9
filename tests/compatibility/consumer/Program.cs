// Written against version 0.1.0. Add to this program, but change nothing in it: each release must build and run it.
using HumanoidSymbolic;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics;

const int N = Frozen.VelocityCount;
double[] q = [0.5, 0.5, -0.5, 0.5, 1, 2, 3, 0.1, 0.2, 0.3, 0.4, 0.5];
double[] v = [.. Enumerable.Range(1, N).Select(index => index / 10.0)];
double[] a = [.. v.Reverse()];
double[] wrench = [1, 2, 3, 4, 5, 6];
var reference = new RobotDynamics(Robot.Parse(File.ReadAllText("../format-1.yaml")), ["tool"]);
double[] tau = Result(N, result => reference.InverseDynamics(q, v, a, result));

Same(tau, result => Frozen.InverseDynamics(q: q, v: v, a: a, tau: result));
Same(tau, result => Frozen.InverseDynamicsBatch(q, v, a, result));
Same(tau, result => Frozen.InverseDynamicsBatch(q, v, a, result, threads: 2));
Same(tau, result => ((IRobotDynamics)new Frozen.Dynamics()).InverseDynamics(q, v, a, result));
Same(tau, result => Loaded.InverseDynamics(new Loaded.Parameters(), q, v, a, result));
Same(tau, result => Loaded.InverseDynamics(new Loaded.Parameters([.. Loaded.Parameters.Defaults]), q, v, a, result));
Same(a, result => Frozen.ForwardDynamics(q, v, tau, result));
Same(a, result => Frozen.ForwardDynamics(q, v, Result(N, forces => Frozen.InverseDynamics(q, v, a, wrench, forces)), wrench, result));
Same(Result(N * N, result => reference.MassMatrix(q, result)), result => Frozen.MassMatrix(q, result));
Same(Result(N * N, result => reference.MassMatrix(q, result)), result => Frozen.Control(q, v, massMatrix: result, biasForces: new double[N]));
Same(Result(N * N, result => reference.InverseMassMatrix(q, result)), result => Frozen.InverseMassMatrix(q, result));
Same(Result(N * N, result => reference.CoriolisMatrix(q, v, result)), result => Frozen.CoriolisMatrix(q, v, result));
Same(Result(N, result => reference.Gravity(q, result)), result => Frozen.Gravity(q, result));
Same(Result(N, result => reference.BiasForces(q, v, result)), result => Frozen.BiasForces(q, v, result));
Same(Result(3, result => reference.CenterOfMass(q, result)), result => Frozen.CenterOfMass(q, result));
Same(Result(3 * N, result => reference.CenterOfMassJacobian(q, result)), result => Frozen.CenterOfMassJacobian(q, result));
Same(Result(6 * N, result => Frozen.CentroidalDynamics(q, v, centroidalMatrix: result, centroidalBias: new double[6])), result => Frozen.CentroidalMatrix(q, result));
Same(Result(6, result => reference.CentroidalDynamics(q, v, new double[6 * N], result)), result => Frozen.CentroidalBias(q, v, result));
Same(Result(16, result => reference.FramePose(q, result)), result => Frozen.FramePose(q, result));
Same(Result(6 * N, result => reference.FrameJacobian(q, result)), result => Frozen.FrameJacobian(q, result));
Same(Result(6, result => reference.FrameBias(q, v, result)), result => Frozen.FrameBias(q, v, result));
Same(Result(6 * Frozen.MovingJointNames.Count, result => reference.JointWrenches(q, v, a, result)), result => Frozen.JointWrenches(q, v, a, result));
Same(Result(Frozen.PositionCount, result => reference.Integrate(q, v, 0.1, result)), result => Frozen.Integrate(q, v, 0.1, result));
Same([reference.KineticEnergy(q, v), reference.PotentialEnergy(q)], result => (result[0], result[1]) = (Frozen.KineticEnergy(q, v), Frozen.PotentialEnergy(q)));
Same(Times(Result(N * Frozen.StandardParameterNames.Count, y => Frozen.Regressor(q, v, a, y)), Frozen.StandardParameters), result => tau.CopyTo(result, 0));
Same(Times(Result(N * Frozen.BaseParameterNames.Count, y => Frozen.BaseRegressor(q, v, a, y)), Frozen.BaseParameters), result => tau.CopyTo(result, 0));
Frozen.InverseDynamicsDq(q, v, a, new double[N * N]);
Frozen.InverseDynamicsDv(q, v, new double[N * N]);
Frozen.ForwardDynamicsDq(q, v, tau, new double[N * N]);
Frozen.ForwardDynamicsDv(q, v, new double[N * N]);
new Loaded.Parameters().Set(new double[Loaded.Parameters.Count]);

string names = string.Join(' ', [.. Frozen.JointNames, .. Frozen.FrameNames, Loaded.Parameters.Names[0], .. Standing.JointNames]);
Console.WriteLine(names == "a b c d g tool payload a c d g" ? "The frozen program runs." : throw new InvalidOperationException(names));

static double[] Result(int length, Action<double[]> fill)
{
    double[] result = new double[length];
    fill(result);
    return result;
}

static double[] Times(double[] matrix, IReadOnlyList<double> vector) => [.. matrix.Chunk(vector.Count).Select(row => row.Zip(vector, (x, y) => x * y).Sum())];

static void Same(double[] expected, Action<double[]> fill)
{
    if (!Result(expected.Length, fill).Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9))
    {
        throw new InvalidOperationException("A result has changed.");
    }
}

[Robot("format-1.yaml", Kernels = Kernels.All, Batch = true, Frames = ["tool"], DriveColumns = DriveColumns.All, Adapter = true)]
[KernelGroup("Control", Kernels.MassMatrix | Kernels.BiasForces)]
internal static partial class Frozen;

[Robot("format-1.yaml", Kernels = Kernels.InverseDynamics, RuntimeParameters = ["payload", "inertias"])]
internal static partial class Loaded;

[Robot("format-1.yaml", Kernels = Kernels.Default, Floating = true, Friction = true, Root = "b", Lock = ["b=0.1"], Snap = 1e-6)]
internal static partial class Standing;
