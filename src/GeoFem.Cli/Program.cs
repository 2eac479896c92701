using System.Runtime.InteropServices;
using GeoFem.Cli;

using var cancel = new CancellationTokenSource();

// The first Ctrl-C asks the run to stop. A second ends the process, for work that cannot be asked, such as a native solver's.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !cancel.IsCancellationRequested;
    cancel.Cancel();
});

bool interactive = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return App.Run(args, new Terminal(Console.Out, Console.Error, interactive), cancel.Token);
