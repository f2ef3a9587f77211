using Microsoft.Extensions.Hosting;
using Orleans.Storage;

namespace Evacuation.Grains;

/// <summary>Owns a study's record, under the same rules of custody as <see cref="ExperimentGrain"/>.</summary>
[GrainType("study")]
internal sealed class StudyGrain(
    [PersistentState("study")] IPersistentState<Stored<StudyRecord>> record,
    [PersistentState("design")] IPersistentState<Stored<StudyInputs>> inputs,
    IGrainStorage storage,
    ICustody custody,
    ICatalog catalog,
    Retrier retrier,
    Roster roster,
    IHostApplicationLifetime lifetime) : Grain, IStudyGrain, IRemindable
{
    public const string Unknown = "There is no such study.";

    private static readonly TimeSpan Handover = TimeSpan.FromSeconds(60);

    private readonly Slot<StudyRecord> _record = new(record, "study");
    private readonly Slot<StudyInputs> _inputs = new(inputs, "design");
    private readonly Errand _errand = new(lifetime.ApplicationStopping);
    private StudyDriver? _driver;

    private string Id => this.GetPrimaryKeyString();

    private GrainId Self => this.GetGrainId();

    private StudyRecord Record => _record.Value ?? throw new RefusalException(Unknown);

    private StudyShelf Shelf => new(storage, Self);

    private StudyRuns Runs => field ??= new(GrainFactory, retrier, Shelf, Id);

    public async Task<StudyStatus> Submit(StudyInputs inputs, int runs)
    {
        var total = inputs.CellCount() * runs;
        var known = await GetStatus();
        if (known is { State: ExperimentState.Running or ExperimentState.Completed } && known.Runs >= total)
        {
            return known;
        }

        await _errand.StopAsync();
        await TakeCustodyAsync();
        if (_record.Value is not null)
        {
            return await StartAsync(Record.Resumed(runs));
        }

        // The record comes last: until it is there, there is no study.
        await catalog.AddAsync(Id);
        await _inputs.ReloadAsync();
        await _inputs.WriteAsync(inputs);
        var status = new StudyStatus(Id, ExperimentState.Running, inputs.Name, DateTimeOffset.UtcNow, total);
        return await StartAsync(new StudyRecord(status, inputs.CellCount(), [runs], 0, []));
    }

    public async Task<StudyStatus?> GetStatus()
    {
        if (_errand.IsRunning && _driver!.Status is { State: ExperimentState.Running } live)
        {
            return live;
        }

        // A store that refuses even the record of a failure is reported, and not tried again unasked.
        await _errand.Task.Settled();
        if (_driver is not null && Retrier.LastingCause(_errand.Task.Exception) is { } cause)
        {
            return _driver.Status with { State = ExperimentState.Failed, Failure = cause.Message };
        }

        var custodian = custody.CustodianOf(Self);
        await _record.ReloadAsync();
        var stored = _record.Value?.Status;
        return stored?.State != ExperimentState.Running || custodian == Custodian.Other ? stored
            : custodian == Custodian.Us ? Drive()
            : stored with { State = ExperimentState.Queued };
    }

    public async Task<StudyStatus> Cancel()
    {
        if (await KnownStatusAsync() is { State: not (ExperimentState.Running or ExperimentState.Queued) } ended)
        {
            return ended;
        }

        await _errand.StopAsync();
        await custody.TakeOverAsync(Self, Handover);
        await _record.ReloadAsync();
        if (Record.Status.State == ExperimentState.Running)
        {
            await NewDriver().EndAsync(ExperimentState.Cancelled);
        }

        await custody.ReleaseAsync(Self);
        return Record.Status;
    }

    public async Task<StudyStatus> Resume()
    {
        var status = await KnownStatusAsync();
        if (_errand.IsRunning || status.State == ExperimentState.Completed)
        {
            return status;
        }

        await TakeCustodyAsync();
        return await StartAsync(Record.Resumed(0));
    }

    public async Task<StudyInputs> GetInputs()
    {
        await _inputs.ReloadAsync();
        return _inputs.Value ?? throw new RefusalException(Unknown);
    }

    public Task<RunRecord[]> GetRuns(int first, int count) => Shelf.RunsAsync(first, count);

    public async Task<double[]> GetTestObjectives(int cell, int runs) =>
        [.. (await Shelf.ChampionAsync(cell, runs)).TestObjectives];

    public async Task Delete()
    {
        if (!_errand.IsRunning)
        {
            await _record.ReloadAsync();
        }

        if (_record.Readable is not null && await GetStatus() is { State: ExperimentState.Running })
        {
            throw new RefusalException("It is running. Cancel it first.");
        }

        await TakeCustodyAsync();
        if (_record.Readable is { } stored)
        {
            // If this is cut short, what is left must read as unfinished, and not as complete with runs missing.
            var emptied = stored.Status with { State = ExperimentState.Cancelled, FinishedRuns = 0, Evaluations = 0 };
            await Runs.DeleteAsync(stored.Open);
            await _record.WriteAsync(stored with { Status = emptied, Started = 0, Open = [] });
            await Shelf.ClearAsync(stored.Status.Runs, stored.Cells);
        }

        await _record.DeleteAsync();
        await _inputs.DeleteAsync();
        await catalog.RemoveAsync(Id);
        await custody.ReleaseAsync(Self);
        _driver = null;
    }

    /// <summary>On a cluster, this restarts the study after its silo was lost.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if ((await GetStatus())?.State != ExperimentState.Running)
        {
            await custody.ReleaseAsync(Self);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _errand.StopAsync();

    private async Task<StudyStatus> KnownStatusAsync() => await GetStatus() ?? throw new RefusalException(Unknown);

    private async Task TakeCustodyAsync()
    {
        await custody.TakeAsync(Self);
        await _record.ReloadAsync();
    }

    private async Task<StudyStatus> StartAsync(StudyRecord running)
    {
        await _record.WriteAsync(running);
        return Drive();
    }

    private StudyDriver NewDriver() =>
        _driver = new StudyDriver(_record, Runs, roster, () => custody.IsAskedToCancel(Self));

    private StudyStatus Drive()
    {
        var driver = NewDriver();
        _errand.Start(async cancellation =>
        {
            DelayDeactivation(TimeSpan.FromDays(3650));
            await driver.RunAsync(_inputs, cancellation);
            await custody.ReleaseAsync(Self);
            DelayDeactivation(TimeSpan.Zero);
        });
        return driver.Status;
    }
}
