using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Evacuation.Grains;

/// <summary>
/// Owns an experiment's record. While its driver is at rest, every call reads the record afresh: another process may
/// share the store, and a write that seemed to fail may have succeeded.
/// </summary>
[GrainType("experiment")]
internal sealed class ExperimentGrain(
    [PersistentState("experiment")] IPersistentState<Stored<ExperimentRecord>> record,
    [PersistentState("inputs")] IPersistentState<Stored<Inputs>> inputs,
    ICustody custody,
    ICatalog catalog,
    Conductor conductor,
    IHostApplicationLifetime lifetime) : Grain, IExperimentGrain, IRemindable
{
    private static readonly TimeSpan Handover = TimeSpan.FromSeconds(12);

    private readonly Slot<ExperimentRecord> _record = new(record, "experiment");
    private readonly Slot<Inputs> _inputs = new(inputs, "request");
    private readonly Errand _errand = new(lifetime.ApplicationStopping);
    private Driver? _driver;

    private string Id => this.GetPrimaryKeyString();

    private GrainId Self => this.GetGrainId();

    private ExperimentRecord Record => _record.Value ?? throw new RefusalException(ExperimentId.Unknown);

    public async Task<ExperimentStatus> Submit(Inputs inputs)
    {
        var run = inputs.RunKey(Id);
        var status = await GetStatus();
        if (status is not null)
        {
            return Record.Run != run ? throw new RefusalException("An experiment with other inputs has this id.")
                : status.State == ExperimentState.Queued ? await Resume()
                : status;
        }

        await custody.TakeAsync(Self);
        if (inputs.Listed)
        {
            await catalog.AddAsync(Id);
        }

        // The record comes last: until it is there, there is no experiment.
        var search = inputs.ToSearch();
        status = new ExperimentStatus(
            Id, ExperimentState.Running, inputs.PlanName, search.Algorithm, search.Exits, DateTimeOffset.UtcNow);
        await _inputs.ReloadAsync();
        await _inputs.WriteAsync(inputs);
        await _record.WriteAsync(new ExperimentRecord(run, inputs.Islands, status, null));
        return Drive();
    }

    public async Task<ExperimentStatus?> GetStatus()
    {
        if (_errand.IsRunning && _driver!.Status.State == ExperimentState.Running)
        {
            return _driver.Status;
        }

        await _errand.Task.Settled();
        if (_driver?.UnsavedFailure is { } failure)
        {
            return failure;
        }

        // In this order, or an experiment that completes in between would look interrupted.
        var custodian = custody.CustodianOf(Self);
        await _record.ReloadAsync();
        return (_record.Value?.Status, custodian) switch
        {
            ({ State: ExperimentState.Running }, Custodian.Us) => Drive(),
            ({ State: ExperimentState.Running } status, Custodian.Nobody) =>
                status with { State = ExperimentState.Queued },
            var (status, _) => status,
        };
    }

    public Task Wait(TimeSpan time) =>
        _errand.IsRunning ? _errand.EndsWithinAsync(time)
        : _record.Readable?.Status.State == ExperimentState.Running ? Task.Delay(time, lifetime.ApplicationStopping)
        : Task.CompletedTask;

    public async Task<ExperimentStatus> Cancel()
    {
        await _errand.StopAsync();
        await _record.ReloadAsync();
        if (Record.Status.State != ExperimentState.Running)
        {
            return Record.Status;
        }

        await custody.TakeOverAsync(Self, Handover);
        await _record.ReloadAsync();
        await (Record.Status.State == ExperimentState.Running
            ? NewDriver().EndAsync(Record.Status with { State = ExperimentState.Cancelled })
            : custody.ReleaseAsync(Self));
        return Record.Status;
    }

    public async Task<ExperimentStatus> Resume()
    {
        var status = await GetStatus() ?? throw new RefusalException(ExperimentId.Unknown);
        if (_errand.IsRunning || status.State == ExperimentState.Completed)
        {
            return status;
        }

        await custody.TakeAsync(Self);
        await _record.ReloadAsync();
        await _inputs.ReloadAsync();
        await _record.WriteAsync(
            Record with { Status = Record.Status with { State = ExperimentState.Running, Failure = null } });
        return Drive();
    }

    public async Task<ExperimentRecord> GetResult()
    {
        var state = (await GetStatus() ?? throw new RefusalException(ExperimentId.Unknown)).State;
        return state == ExperimentState.Completed
            ? Record
            : throw new RefusalException($"It has no result, because it is {state.ToString().ToLowerInvariant()}. "
                + (state == ExperimentState.Running ? "Watch it until it completes." : "Resume it to finish."));
    }

    public async Task<Inputs> GetInputs(string run)
    {
        if (_inputs.Value?.RunKey(Id) != run)
        {
            await _inputs.ReloadAsync();
        }

        return _inputs.Value is { } found && found.RunKey(Id) == run
            ? found
            : throw new StoreException("The stored request is missing, or has been changed.");
    }

    public async Task Delete()
    {
        await _record.ReloadAsync();
        if (_record.Readable is not null && await GetStatus() is { State: ExperimentState.Running })
        {
            throw new RefusalException("It is running. Cancel it first.");
        }

        await custody.TakeAsync(Self);
        if (_record.Readable is { Status.State: not ExperimentState.Completed } unfinished)
        {
            await conductor.IslandsOf(unfinished).DiscardAsync(lifetime.ApplicationStopping);
        }

        await _inputs.DeleteAsync();
        await _record.DeleteAsync();
        await catalog.RemoveAsync(Id);
        await custody.ReleaseAsync(Self);
        _driver = null;
        DeactivateOnIdle();
    }

    /// <summary>On a cluster, this is what restarts the experiment after its silo, or every silo, was lost.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (await GetStatus() is not { State: ExperimentState.Running })
        {
            await custody.ReleaseAsync(Self);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _errand.StopAsync();

    private Driver NewDriver() =>
        _driver = ActivatorUtilities.CreateInstance<Driver>(ServiceProvider, Self, _record, _inputs);

    private ExperimentStatus Drive()
    {
        var driver = NewDriver();
        _errand.Start(async cancellation =>
        {
            // Orleans takes a grain that gets no calls for idle, however busy its loop is.
            DelayDeactivation(TimeSpan.FromDays(3650));
            await driver.RunAsync(cancellation);
            DelayDeactivation(TimeSpan.Zero);
        });
        return driver.Status;
    }
}
