using HumanoidSymbolic.Locomotion.Benchmarks;

return QpTestSet.Run(args[1]) ? 0 : 1;
