using Evacuation.Optimization;
using Evacuation.Silo;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>Fetches and presents the results of a completed job, which is all that differs between the kinds.</summary>
internal sealed class JobResults(JobClient jobs, OutFolder? folder, CancellationToken cancellation)
{
    public async Task<CommandOutput> OfExperimentAsync(string id) =>
        (await ResultOfAsync(id)).Present(folder, cancellation);

    /// <param name="runs">How many of each combination's runs to take, if not all that are stored.</param>
    public async Task<CommandOutput> OfStudyAsync(string id, int? runs) =>
        new StudyAnalysis(await jobs.StudyResultAsync(id, runs, cancellation)).Present(folder);

    /// <summary>The result of the most exits, with the table of them all. Each also gets a folder of its own.</summary>
    public async Task<CommandOutput> OfRangeAsync(string id)
    {
        var found = await Task.WhenAll(JobId.PartsOf(id).Select(ResultOfAsync));
        ExitCountResult[] counts =
            [.. found.Select((one, i) => new ExitCountResult(one, found.ElementAtOrDefault(i - 1)))];
        foreach (var count in folder is null ? [] : counts)
        {
            _ = OutOption.Write(folder!.Subfolder($"{count.Exits}-exits"), count.Result, cancellation);
        }

        var answer = (found[^1] with { Counts = counts }).Present(folder, cancellation);
        answer.Json["id"] = id;
        return answer;
    }

    private async Task<PlacementResult> ResultOfAsync(string id)
    {
        var result = await jobs.ExperimentResultAsync(id, cancellation);
        var scenario = new Scenario(result.Request.Plan, result.Request.Settings);
        return new PlacementResult(scenario, result.Findings.Winner.Positions, result.Findings.Test)
        {
            Search = new SearchRun(result),
            Losses = result.Findings.Losses,
            Rules = new Inspector(scenario, result.Request.Search.Rules).Read(result.Findings.Winner.Positions),
            Alternatives = result.Findings.Alternatives,
        }.Complete(cancellation);
    }
}
