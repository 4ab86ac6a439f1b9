using HumanoidSymbolic;

namespace Examples;

[Robot("puma560.yaml")]
public static partial class Puma;

[Robot("double-pendulum.yaml", Frames = ["tip"], RuntimeParameters = ["m2"])]
[KernelGroup("Control", Kernels.MassMatrix | Kernels.BiasForces)]
public static partial class Pendulum;
