using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using Evacuation.Client.Commands;
using Evacuation.Client.Output;
using Evacuation.Simulation;

namespace Evacuation.Client.Running;

/// <summary>Runs one command line, and turns the way it ended into a message and an exit status.</summary>
internal static class Invocation
{
    private const int Failed = 1;
    private const int BadInput = 2;
    private const int Interrupted = 130;

    // Leaves room within the ten seconds that the manual promises.
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(8);

    public static async Task<int> RunAsync(RootCommand root, string[] arguments)
    {
        using var interruption = new CancellationTokenSource();
        long? firstSignal = null;

        // A file name may start with @.
        var args = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            if (arguments.Length == 0)
            {
                await root.Parse("--help").InvokeAsync(new InvocationConfiguration { Output = Console.Error });
                return BadInput;
            }

            return args.Action is ParseErrorAction
                ? throw Usage.Error(args)
                : await args.InvokeAsync(configuration, interruption.Token);
        }
        catch (InputException e)
        {
            Terminal.Error(e.Describe(CommandLine.Flag));
            e.Choices.ToList().ForEach(line => Terminal.Note($"  {line.Describe(CommandLine.Flag)}"));
            return BadInput;
        }
        catch (OperationCanceledException e) when (interruption.IsCancellationRequested)
        {
            Terminal.Note(e is InterruptedException ? e.Message : "Interrupted.");
            return Interrupted;
        }
        catch (Exception e)
        {
            Terminal.Error(e.GetBaseException() is OutOfMemoryException ? OutOfMemory() : e.Message);
            if (Environment.GetEnvironmentVariable("EVAC_DEBUG") is not null)
            {
                Console.Error.WriteLine(e);
            }

            return Failed;
        }

        // The first signal asks the command to stop. A later one ends the process at once, unless it is only the
        // first again: timeout(1) and some shells signal both the process and its group.
        void Interrupt(PosixSignalContext signal)
        {
            // A silo has a longer limit of its own.
            if (firstSignal is null && args.CommandResult.Command is not SiloCommand)
            {
                new Thread(ExitAfterTimeout) { IsBackground = true }.Start();
            }

            firstSignal ??= Environment.TickCount64;
            signal.Cancel = Environment.TickCount64 - firstSignal < 500;
            _ = interruption.CancelAsync();
        }
    }

    // On a thread of its own, since whatever hangs may have taken the thread pool with it.
    private static void ExitAfterTimeout()
    {
        Thread.Sleep(StopTimeout);
        Terminal.Note("Interrupted before everything had stopped. Stored work resumes from its last checkpoints.");
        Environment.Exit(Interrupted);
    }

    private static string OutOfMemory() =>
        $"The command ran out of memory; it may use {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB. "
        + "Use larger cells, fewer people or a smaller search, or give it more memory.";
}
