namespace HumanoidSymbolic.Locomotion.Benchmarks;

[Robot("biped.yaml", Adapter = true, Kernels = Kernels.None, Frames = ["r_sole", "l_sole", "waist_roll"])]
internal static partial class Biped;
