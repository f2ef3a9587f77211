using System.Runtime.InteropServices;

namespace Evacuation.Silo.Hosting;

/// <summary>Stops a silo on a signal, a cancellation or a fault, and stops waiting for it at a deadline.</summary>
internal sealed class Shutdown : IDisposable
{
    /// <summary>For closing connections and flushing logs, after the drain.</summary>
    private static readonly TimeSpan CleanupTimeout = TimeSpan.FromSeconds(3);

    // timeout(1) and some shells signal both the process and its group, which must count as one signal.
    private const int DuplicateSignalMilliseconds = 500;

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _ended = new();
    private readonly TimeSpan _timeout;
    private readonly IDisposable[] _registrations;
    private long? _firstSignal;
    private volatile string? _fault;

    public Shutdown(TimeSpan drainTimeout, CancellationToken cancellation)
    {
        _timeout = drainTimeout + CleanupTimeout;
        _registrations =
        [
            cancellation.Register(() => Begin(_timeout)),
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGQUIT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        ];
    }

    /// <param name="serve">Runs the silo until its token is cancelled.</param>
    /// <exception cref="UnavailableException">After <see cref="Fail"/>, or at the deadline.</exception>
    public async Task RunAsync(Func<CancellationToken, Task> serve)
    {
        var serving = Task.Run(() => serve(_stop.Token));
        var first = await Task.WhenAny(serving, _ended.Task);
        if (_fault is not null || first != serving)
        {
            throw new UnavailableException(_fault
                ?? $"The silo did not stop within {_timeout.TotalSeconds} s. Its work carries on from checkpoints.");
        }

        await serving;
    }

    /// <summary>Stops the silo without waiting for it to drain.</summary>
    public void Fail(string cause)
    {
        _fault = cause;
        Begin(CleanupTimeout);
    }

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _ended.TrySetResult();
    }

    private void Begin(TimeSpan timeout)
    {
        // A thread of its own, because a timer needs the thread pool, which may be what hangs.
        new Thread(() =>
        {
            _ended.Task.Wait(timeout);
            _ended.TrySetResult();
        })
        { IsBackground = true, Name = "Shutdown deadline" }.Start();
        _ = _stop.CancelAsync();
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        _firstSignal ??= Environment.TickCount64;
        if (Environment.TickCount64 - _firstSignal >= DuplicateSignalMilliseconds)
        {
            // Not left to the signal's default action, which a container's first process does not have.
            Environment.Exit(context.Signal == PosixSignal.SIGTERM ? 143 : 130);
        }

        Begin(_timeout);
    }
}
