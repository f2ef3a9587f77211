using Evacuation.Optimization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Storage;

namespace Evacuation.Grains;

/// <summary>
/// Runs a deme while its experiment keeps calling. Neighbours fetch their migrants from it, so that after a crash on
/// either side they only need to ask again.
/// </summary>
[Reentrant, ActivationCountBasedPlacement, GrainType("island")]
internal sealed class IslandGrain(
    [PersistentState("island")] IPersistentState<Stored<IslandSnapshot>> checkpoint,
    Runs runs,
    RetryPolicy retry,
    IHostApplicationLifetime lifetime) : Grain, IIslandGrain
{
    private readonly Slot<IslandSnapshot> _checkpoint = new(checkpoint, "checkpoint of an island");
    private readonly Errand _errand = new(lifetime.ApplicationStopping);
    private TaskCompletionSource _news = new();
    private Voyage? _voyage;
    private string? _traceParent;
    private string? _failure;
    private UnsuitableSiloException? _unsuitable;

    private (string Run, int Index) Key => IslandKey.Parse(this.GetPrimaryKeyString());

    public async Task<IslandReport?> Run(TimeSpan wait, string? traceParent)
    {
        _traceParent = traceParent;
        _voyage?.TraceParent = traceParent;
        if (_failure is null && _unsuitable is null && _voyage is not { IsOver: true })
        {
            _errand.Start(SailAsync);
            _errand.StopAfter(Pace.Lease(wait));
            await _errand.EndsWithinAsync(wait);
        }

        if (_unsuitable is not null)
        {
            // The next call places the island afresh.
            DeactivateOnIdle();
            throw _unsuitable;
        }

        return _failure is not null ? throw new WorkFailedException(_failure)
            : _voyage is null ? null
            : IslandReport.Of(_voyage.Island, _voyage.IsOver) with { Waiting = _voyage.Stall };
    }

    public async Task<Migrants?> GetMigrants(long epoch, int neighbour, long checkpointed, TimeSpan wait)
    {
        if (_voyage is null && _checkpoint.Readable is not null && !_errand.IsRunning)
        {
            // Nobody runs an island that has finished, but its neighbours may still need its last migrants.
            try
            {
                var run = await runs.GetAsync(Key.Run);
                _voyage ??= NewVoyage(run);
            }
            catch (UnsuitableSiloException)
            {
                DeactivateOnIdle();
                throw;
            }
        }

        _voyage?.Island.Outbox.Acknowledge(neighbour, checkpointed);
        if (Find(epoch) is null)
        {
            await _news.Task.EndsWithinAsync(wait, lifetime.ApplicationStopping);
        }

        return Find(epoch);
    }

    public async Task Stop()
    {
        await _errand.StopAsync();
        _failure = null;

        // Frees the population now, since the experiment's memory may go to another at once.
        DeactivateOnIdle();
    }

    public async Task Discard()
    {
        await Stop();
        await _checkpoint.DeleteAsync();
        _voyage = null;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _errand.StopAsync();

    private Migrants? Find(long epoch) => _voyage?.Island switch
    {
        null => null,
        var island when island.Outbox.Find(epoch) is { } parcel => new Migrants(parcel.Migrants),
        var island when epoch <= island.Epoch + (island.IsMigrationDue ? 1 : 0) => throw new WorkFailedException(
            $"The store has lost checkpoints: island {Key.Index} was asked again for its migrants of epoch {epoch}."),
        { IsFinished: true } => new Migrants([]),
        _ => null,
    };

    /// <summary>Always starts from the store, which a twin activation or another process may have moved on.</summary>
    private async Task SailAsync(CancellationToken cancellation)
    {
        try
        {
            await retry.WriteAsync(Names.Operations.Supervision, AttemptAsync, cancellation);
        }
        catch (Exception exception)
        {
            if (!cancellation.IsCancellationRequested && exception is not InconsistentStateException
                && !await WasOvertakenAsync())
            {
                _failure = Fault.Describe(exception);
            }
        }

        async Task AttemptAsync()
        {
            try
            {
                var run = await runs.GetAsync(Key.Run).WaitAsync(cancellation);
                run.Silos.RequireLocal();
                await _checkpoint.ReloadAsync();
                _voyage = NewVoyage(run);
            }
            catch (UnsuitableSiloException exception)
            {
                _unsuitable = exception;
                return;
            }

            Announce();
            await _voyage.RunAsync(Announce, cancellation);
        }
    }

    /// <summary>If a twin got further, our neighbours were right to drop the migrants that we asked for.</summary>
    private async Task<bool> WasOvertakenAsync()
    {
        await _checkpoint.ReloadAsync().Settled();
        return _checkpoint.Readable?.Epoch > _voyage?.Island.Epoch;
    }

    private Voyage NewVoyage(Run run)
    {
        var voyage = ActivatorUtilities.CreateInstance<Voyage>(ServiceProvider, run, Key.Index, _checkpoint, retry);
        voyage.TraceParent = _traceParent;
        return voyage;
    }

    private void Announce()
    {
        (var news, _news) = (_news, new TaskCompletionSource());
        news.SetResult();
    }
}
