using Evacuation.Contracts.Jobs;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Storage;
using Orleans.Concurrency;
using Orleans.Storage;

namespace Evacuation.Grains.Ranges;

/// <summary>
/// Passes each step of the life cycle on to its experiments. It has no runner and no state of its own, because each of
/// them can also be cancelled or resumed alone. The first release stored no ranges, so an id that names experiments is
/// a range even without a record.
/// </summary>
[Reentrant, GrainType(Kind)]
internal sealed class RangeGrain(IGrainStorage storage, ICatalog catalog) : Grain, IRangeGrain
{
    private const string Kind = "range";

    private string Key => this.GetPrimaryKeyString();

    private GrainId StoredKey => GrainId.Create(Kind, RangeId.StoredName(Key));

    public async Task Submit()
    {
        await storage.UpdateAsync<Record>(Kind, StoredKey, _ => new Record(Key.Split(RangeId.Separator)));
        await catalog.AddAsync(RangeId.StoredName(Key));
    }

    public async Task<RangeStatus?> GetStatus()
    {
        var record = await storage.FindAsync<Record>(Kind, StoredKey);
        var ids = record?.Experiments ?? Key.Split(RangeId.Separator);
        ExperimentStatus[] found = [.. (await Task.WhenAll(ids.Select(StatusOfAsync))).OfType<ExperimentStatus>()];
        var missing = ids.Except(found.Select(one => one.Id)).FirstOrDefault();
        var unfinished = Array.Find(found, one => one.State == ExperimentState.Running)
            ?? Array.Find(found, one => one.State != ExperimentState.Completed);
        var state = unfinished?.State ?? (missing is null ? ExperimentState.Completed : ExperimentState.Failed);
        var created = found.FirstOrDefault()?.Created ?? DateTimeOffset.UnixEpoch;
        return record is null && missing is not null
            ? null
            : new RangeStatus(string.Join(RangeId.Separator, ids), state, created, found)
            {
                Failure = missing is null ? unfinished?.Failure : $"Its experiment {missing} has been deleted.",
                Waiting = unfinished?.Waiting,
            };

        Task<ExperimentStatus?> StatusOfAsync(string id) => Experiment(id).GetStatus();
    }

    public Task<RangeStatus> Cancel() => ForEachAsync(experiment => experiment.Cancel());

    public Task<RangeStatus> Resume() => ForEachAsync(experiment => experiment.Resume());

    public async Task Delete()
    {
        // Without a readable record there is only the record to delete, unless the key names the experiments.
        var record = (await storage.LoadAsync<Record>(Kind, StoredKey)).State!.Value;
        var experiments = (record?.Experiments ?? Key.Split(RangeId.Separator)).Select(Experiment).ToList();
        var statuses = experiments.ConvertAll(experiment => experiment.GetStatus());
        await ((Task)Task.WhenAll(statuses)).IgnoringFailure();
        if (statuses.Exists(one => one is { IsCompletedSuccessfully: true, Result.State: ExperimentState.Running }))
        {
            throw new JobRefusedException("It is running. Cancel it first.");
        }

        await Task.WhenAll(experiments.Select(experiment => experiment.Delete()));
        await storage.DeleteAsync<Record>(Kind, StoredKey);
        await catalog.RemoveAsync(RangeId.StoredName(Key));
    }

    private IExperimentGrain Experiment(string id) => GrainFactory.GetGrain<IExperimentGrain>(id);

    private async Task<RangeStatus> ForEachAsync(Func<IExperimentGrain, Task> call)
    {
        await Task.WhenAll((await KnownStatusAsync()).Experiments.Select(one => call(Experiment(one.Id))));
        return await KnownStatusAsync();
    }

    private async Task<RangeStatus> KnownStatusAsync() => await GetStatus() ?? throw JobRefusedException.Unknown(Kind);

    internal sealed record Record(IReadOnlyList<string> Experiments);
}
