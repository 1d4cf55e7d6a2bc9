using System.Runtime.InteropServices;
using HyperPrecision.Cli;

// While every core computes, the timers of --timeout and of the progress bar need a thread too.
ThreadPool.GetMinThreads(out int workers, out int completionThreads);
ThreadPool.SetMinThreads(workers + 1, completionThreads);

// Not disposed: a signal may still arrive while the process ends.
var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return (int)Tool.Run(args, Terminal.OfProcess(), cancellation.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    cancellation.Cancel();

    // A read from a keyboard or a pipe cannot be cancelled. Leaving abruptly is safe, as a table survives any kill.
    Task.Delay(TimeSpan.FromSeconds(1))
        .ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
}
