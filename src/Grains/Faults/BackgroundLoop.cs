namespace Evacuation.Grains.Faults;

/// <summary>A grain's background loop. It runs on the grain's scheduler, between the grain's messages.</summary>
internal sealed class BackgroundLoop(CancellationToken siloStopping)
{
    private CancellationTokenSource? _stop;

    public Task Task { get; private set; } = Task.CompletedTask;

    public bool IsRunning => !Task.IsCompleted;

    /// <summary>Does nothing while it is running.</summary>
    public void Start(Func<CancellationToken, Task> loop)
    {
        siloStopping.ThrowIfCancellationRequested();
        if (!IsRunning)
        {
            Task = RunAsync(loop);
        }
    }

    /// <summary>Stops it after this time, unless called again before then.</summary>
    public void StopAfter(TimeSpan time) => _stop?.CancelAfter(time);

    public async Task StopAsync()
    {
        _stop?.Cancel();
        await Task.IgnoringFailure();
    }

    /// <summary>Waits at most this long for its end. A silo that stops does not wait for the caller.</summary>
    public Task<bool> EndsWithinAsync(TimeSpan time) => Task.EndsWithinAsync(time, siloStopping);

    private async Task RunAsync(Func<CancellationToken, Task> loop)
    {
        // A placement hint on the call that started the loop must not place the grains that the loop calls.
        RequestContext.Clear();
        using var stop = _stop = CancellationTokenSource.CreateLinkedTokenSource(siloStopping);
        try
        {
            await loop(stop.Token);
        }
        finally
        {
            _stop = null;
        }
    }
}
