using Orleans.Storage;

namespace Evacuation.Grains;

/// <summary>A study's finished work, in a record for each run and each cell, so that writes stay small.</summary>
internal sealed class StudyShelf(IGrainStorage storage, GrainId study)
{
    private const string Run = "run";
    private const string Cell = "cell";
    private const int AtOnce = 16;

    public async Task<RunRecord?> FindRunAsync(int index) => await storage.FindAsync<RunRecord>(Run, KeyOf(index));

    public async Task<RunRecord[]> RunsAsync(int first, int count)
    {
        var runs = new RunRecord[count];
        await Waiting.ForEachAsync(
            count,
            AtOnce,
            async (i, _) => runs[i] = await FindRunAsync(first + i) ?? throw Missing(Run, first + i),
            CancellationToken.None);
        return runs;
    }

    public async Task<Champion> ChampionAsync(int cell, int runs) =>
        (await storage.FindAsync<List<Champion>>(Cell, KeyOf(cell)))?.FindLast(champion => champion.Round < runs)
        ?? throw Missing(Cell, cell);

    /// <summary>Safe to repeat, but not to overlap with another call for the same cell.</summary>
    public Task AddAsync(int cell, Champion contender) => storage.UpdateAsync<List<Champion>>(
        Cell,
        KeyOf(cell),
        known => Champion.With(known ?? [], contender) is var all && all.Contains(contender) ? all : null);

    public Task AddAsync(RunRecord run) => storage.UpdateAsync<RunRecord>(Run, KeyOf(run.Index), _ => run);

    public async Task ClearAsync(int runs, int cells)
    {
        await Waiting.ForEachAsync(runs, AtOnce, (i, _) => storage.DeleteAsync<RunRecord>(Run, KeyOf(i)), default);
        await Waiting.ForEachAsync(
            cells, AtOnce, (i, _) => storage.DeleteAsync<List<Champion>>(Cell, KeyOf(i)), default);
    }

    private static StoreException Missing(string name, int index) => new($"The stored {name} {index} is missing.");

    private GrainId KeyOf(int index) => GrainId.Create(study.Type, IdSpan.Create($"{study.Key}/{index}"));
}
