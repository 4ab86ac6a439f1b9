using HumanoidSymbolic.Cli;

return App.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected));
