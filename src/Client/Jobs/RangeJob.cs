using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Evacuation.Grains;

namespace Evacuation.Client;

/// <summary>
/// A search for each of several numbers of exits. Its id is theirs joined, so it stores nothing of its own.
/// </summary>
internal sealed class RangeJob(Store store, string id) : Job(store, id)
{
    public const char Joint = '+';

    private readonly ExperimentJob[] _searches = [.. id.Split(Joint).Select(part => new ExperimentJob(store, part))];

    public override string Kind => "range";

    public override async Task<JobStatus> StatusAsync(CancellationToken cancellation)
    {
        var all =
            await Task.WhenAll(_searches.Select(search => Store.Experiments.StatusAsync(search.Id, cancellation)));
        var unfinished = Array.Find(all, one => one.State == ExperimentState.Running)
            ?? Array.Find(all, one => one.State != ExperimentState.Completed);
        var (evaluations, simulations) = (all.Sum(one => one.Evaluations), all.Sum(one => one.Simulations));
        return new JobStatus(
            Id,
            unfinished?.State ?? ExperimentState.Completed,
            all[0].Created,
            $"{all[0].Exits} to {all[^1].Exits} exits for {Path.GetFileName(all[0].PlanName)}",
            new Headway(all.Average(one => one.Progress), Words.Count(evaluations, "evaluation")),
            unfinished?.Failure,
            new JsonObject { ["kind"] = Kind, ["evaluations"] = evaluations, ["simulations"] = simulations });
    }

    public override Task CancelAsync(CancellationToken cancellation) =>
        Task.WhenAll(_searches.Select(search => search.CancelAsync(cancellation)));

    public override Task ResumeAsync(CancellationToken cancellation) =>
        Task.WhenAll(_searches.Select(search => search.ResumeAsync(cancellation)));

    public override Task DeleteAsync(CancellationToken cancellation) =>
        Task.WhenAll(_searches.Select(search => search.DeleteAsync(cancellation)));

    /// <summary>The result of the most exits, with the table of them all. Each also gets a folder of its own.</summary>
    public override async Task<Answer> ResultsAsync(OutFolder? folder, CancellationToken cancellation)
    {
        var found = await Task.WhenAll(_searches.Select(search => search.AssessAsync(cancellation)));
        ExitCount[] counts = [.. found.Select((one, i) => new ExitCount(one, found.ElementAtOrDefault(i - 1)))];
        foreach (var count in folder is null ? [] : counts)
        {
            _ = OutOption.Write(folder!.Subfolder($"{count.Exits}-exits"), count.Assessment, cancellation);
        }

        var answer = (found[^1] with { Counts = counts }).Present(folder, cancellation);
        answer.Json["id"] = Id;
        return answer;
    }

    protected override async IAsyncEnumerable<JobStatus> WatchAsync(
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var search in _searches)
        {
            await foreach (var _ in Store.Experiments.WatchAsync(search.Id, cancellation))
            {
                yield return await StatusAsync(cancellation);
            }
        }
    }
}
