using Evacuation.Grains.Faults;
using Evacuation.Grains.Telemetry;

namespace Evacuation.Grains.Capacity;

/// <summary>Holds an experiment back until it is on a suitable silo and its memory is reserved.</summary>
/// <param name="move">Moves the experiment's grain to a suitable silo, which stops this activation's work.</param>
internal sealed class AdmissionRequest(
    string id, SuitableSilos silos, IGrainFactory grains, RetryPolicy retry, Action move)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);
    private readonly IAdmissionGrain _admission = grains.GetGrain<IAdmissionGrain>(0);

    /// <summary>Why the experiment has not started, while it has not.</summary>
    public string? Waiting { get; private set; }

    /// <summary>Waits for admission, and keeps the memory reserved while the work runs.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        while ((Waiting = await FindObstacleAsync(cancellation)) is not null)
        {
            await Task.Delay(PollInterval, cancellation);
        }

        var running = work();
        while (!await running.EndsWithinAsync(AdmissionGrain.RenewalInterval, CancellationToken.None))
        {
            await _admission.Renew(id, silos.Work).IgnoringFailure();
        }

        await _admission.Release(id).IgnoringFailure();
        return await running;
    }

    private async Task<string?> FindObstacleAsync(CancellationToken cancellation)
    {
        if (silos.Problem is { } problem)
        {
            return problem;
        }

        if (!silos.IncludesLocal)
        {
            move();
            return "It is moving to a silo that can run it.";
        }

        var isAdmitted = await retry.RunAsync(
            TelemetryNames.Operations.Supervision,
            () => _admission.TryReserve(id, silos.Work, wasQueued: Waiting is not null),
            cancellation);
        return isAdmitted ? null : "It is queued until other work leaves it enough memory.";
    }
}
