using Evacuation.Grains.Capacity;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;

namespace Evacuation.Grains.Experiments;

/// <summary>Starts, watches and stops an experiment's islands.</summary>
internal sealed class IslandSupervisor(IGrainFactory grains, RetryPolicy retry, string experimentKey, int islands)
{
    // Starting, stopping and discarding each touch the store, which ten thousand at once would swamp.
    private const int AtOnce = 32;

    /// <summary>
    /// Keeps every island running until it has spent its budget. A call to a lost island reactivates it.
    /// </summary>
    public async Task RunAsync(
        ExperimentProgress progress, SuitableSilos silos, string? trace, CancellationToken cancellation)
    {
        using var starting = new SemaphoreSlim(AtOnce);
        await TaskHelpers.ForEachAsync(islands, islands, SuperviseAsync, cancellation);

        async Task SuperviseAsync(int index, CancellationToken stop)
        {
            await starting.WaitAsync(stop);
            var isFinished = await PollAsync(index, TimeSpan.Zero, stop);
            starting.Release();
            while (!isFinished)
            {
                isFinished = await PollAsync(index, IslandIntervals.Report(islands), stop);
            }
        }

        async Task<bool> PollAsync(int index, TimeSpan wait, CancellationToken stop)
        {
            var report = await retry.RunAsync(
                TelemetryNames.Operations.Supervision,
                () => silos.CallAsync(index, () => Island(index).Run(wait, trace)).WaitAsync(
                    wait + IslandIntervals.CallMargin, stop),
                stop);
            if (report is not null)
            {
                progress.Report(index, report);
            }

            return report?.Finalists is not null;
        }
    }

    /// <summary>
    /// Has the islands checkpoint and stop. One that cannot be reached stops when its lease runs out.
    /// </summary>
    public Task StopAsync() => TaskHelpers.ForEachAsync(
        islands, AtOnce, async (index, _) => await Island(index).Stop().IgnoringFailure(), CancellationToken.None);

    public Task DiscardAsync(CancellationToken cancellation) => TaskHelpers.ForEachAsync(
        islands,
        AtOnce,
        (index, stop) => retry.RunAsync(TelemetryNames.Operations.Supervision, Island(index).Discard, stop),
        cancellation);

    private IIslandGrain Island(int index) => grains.GetGrain<IIslandGrain>(IslandKey.Of(experimentKey, index));
}
