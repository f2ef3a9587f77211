using System.Diagnostics;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Dispatch;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Storage;
using Evacuation.Grains.Telemetry;
using Evacuation.Optimization;
using Microsoft.Extensions.Options;
using Orleans.Storage;

namespace Evacuation.Grains.Islands;

/// <summary>An island's work, from a checkpoint until its budget is spent or it is stopped.</summary>
internal sealed class IslandLoop(
    LoadedExperiment experiment,
    int index,
    StoredRecord<IslandSnapshot> checkpoint,
    RetryPolicy retry,
    IGrainFactory grains,
    IGrainStorage storage,
    Scorer scorer,
    Metrics metrics,
    IOptions<GrainOptions> options)
{
    private readonly TimeSpan _checkpointInterval =
        IslandIntervals.Checkpoint(experiment.Search.Islands, options.Value);
    private long _lastCheckpoint = Stopwatch.GetTimestamp();
    private long? _lastTrace;
    private bool _hasUnsavedWork;

    // Neighbours hear of the checkpoint before last, so that a store which loses its latest writes loses no migrant.
    private long _savedEpoch, _acknowledgedEpoch;

    public Island Island { get; } = new(experiment.Search, index, checkpoint.Value);

    /// <summary>Whether the island has finished, and the store knows it.</summary>
    public bool IsFinishedAndStored => Island.IsFinished && !_hasUnsavedWork;

    public string? TraceParent { get; set; }

    public string? Stall => retry.Stall ?? experiment.Retry.Stall;

    /// <param name="notify">Called when there is news for the neighbours.</param>
    /// <exception cref="InconsistentStateException">
    /// The store holds another checkpoint: start again from it.
    /// </exception>
    public async Task RunAsync(Action notify, CancellationToken cancellation)
    {
        try
        {
            while (!Island.IsFinished)
            {
                using var span = StartSpan();
                while (!Island.IsFinished && !Island.IsMigrationDue)
                {
                    await RunGenerationAsync(span?.Id, cancellation);
                }

                notify();
                if (Island.IsMigrationDue)
                {
                    await MigrateAsync(cancellation);
                }
            }

            await CheckpointAsync(cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested && _hasUnsavedWork)
        {
            await SaveAsync().IgnoringFailure();
        }
    }

    private async Task RunGenerationAsync(string? trace, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(_lastCheckpoint) >= _checkpointInterval)
        {
            await CheckpointAsync(cancellation);
        }

        var proposal = await experiment.Search.ProposeAsync(Island, cancellation);
        var scores = scorer.ScoreAsync(experiment, proposal, trace, cancellation);
        if (scores.IsCompleted)
        {
            // All came from the cache. Without a pause, the grain might never answer its messages.
            await Task.Yield();
        }

        Island.Accept(proposal, await scores);
        _hasUnsavedWork = true;
    }

    private async Task MigrateAsync(CancellationToken cancellation)
    {
        var parcels = await Task.WhenAll(Island.Neighbours.Select(neighbour => FetchAsync(neighbour, cancellation)));
        Candidate[] arrivals = [.. parcels.SelectMany(parcel => parcel.Candidates)];
        Island.Immigrate(arrivals);
        metrics.Migrated(arrivals.Length);
    }

    private async Task<Migrants> FetchAsync(int neighbour, CancellationToken cancellation)
    {
        var grain = grains.GetGrain<IIslandGrain>(IslandKey.Of(experiment.Key, neighbour));
        var (epoch, wait) = (Island.Epoch + 1, IslandIntervals.MigrantWait(experiment.Search.Islands));
        Migrants? migrants = null;
        while (migrants is null)
        {
            migrants = await retry.RunAsync(
                TelemetryNames.Operations.Migration,
                () => experiment.Silos.CallAsync(
                    neighbour, () => grain.GetMigrants(epoch, index, _acknowledgedEpoch, wait))
                    .WaitAsync(wait + IslandIntervals.CallMargin, cancellation),
                cancellation);
        }

        if (migrants.Candidates.Count == 0)
        {
            Island.Outbox.EndsBefore(neighbour, epoch);
        }

        return migrants;
    }

    private Task CheckpointAsync(CancellationToken cancellation) =>
        _hasUnsavedWork
            ? retry.WriteAsync(TelemetryNames.Operations.Storage, SaveAsync, cancellation)
            : Task.CompletedTask;

    private async Task SaveAsync()
    {
        // A silo that was frozen may wake after the experiment has ended. The store refuses to replace a checkpoint
        // that has been discarded since, but would take a first one, and nobody would ever delete that.
        if (!checkpoint.Exists && !await ExperimentRecord.IsSearchingAsync(storage, experiment.Key))
        {
            throw new InconsistentStateException("The experiment has ended.");
        }

        var start = Stopwatch.GetTimestamp();
        await checkpoint.WriteAsync(Island.Save());
        metrics.Checkpointed(Stopwatch.GetElapsedTime(start));
        (_acknowledgedEpoch, _savedEpoch) = (_savedEpoch, Island.Epoch);
        (_lastCheckpoint, _hasUnsavedWork) = (Stopwatch.GetTimestamp(), false);
    }

    /// <summary>Only some epochs are traced, or a trace would gain hundreds of spans a second for each core.</summary>
    private Activity? StartSpan()
    {
        if (_lastTrace is { } last && Stopwatch.GetElapsedTime(last) < IslandIntervals.Trace(experiment.Search.Islands))
        {
            return null;
        }

        _lastTrace = Stopwatch.GetTimestamp();
        return Traces.StartEpoch(TraceParent, index, Island.Epoch + 1);
    }
}
