using HumanoidSymbolic.Locomotion.Benchmarks;

switch (args)
{
    case []:
        return Timings.Run() ? 0 : 1;
    case ["qp", var folder] when Directory.Exists(folder):
        return QpTestSet.Run(folder) ? 0 : 1;
    default:
        Console.Error.WriteLine("Give no arguments for the timings, or 'qp FOLDER' to solve a folder of test problems.");
        return 2;
}
