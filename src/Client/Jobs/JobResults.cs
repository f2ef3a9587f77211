using Evacuation.Optimization;
using Evacuation.Silo;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>Fetches and presents the results of a completed job, which is all that differs between the kinds.</summary>
internal sealed class JobResults(JobClient jobs, OutFolder? folder, CancellationToken cancellation)
{
    public async Task<Answer> OfExperimentAsync(string id) => (await AssessAsync(id)).Present(folder, cancellation);

    /// <param name="runs">How many of each combination's runs to take, if not all that are stored.</param>
    public async Task<Answer> OfStudyAsync(string id, int? runs) =>
        new StudyOutcome(await jobs.StudyResultAsync(id, runs, cancellation)).Present(folder);

    /// <summary>The result of the most exits, with the table of them all. Each also gets a folder of its own.</summary>
    public async Task<Answer> OfRangeAsync(string id)
    {
        var found = await Task.WhenAll(JobId.PartsOf(id).Select(AssessAsync));
        ExitCount[] counts = [.. found.Select((one, i) => new ExitCount(one, found.ElementAtOrDefault(i - 1)))];
        foreach (var count in folder is null ? [] : counts)
        {
            _ = OutOption.Write(folder!.Subfolder($"{count.Exits}-exits"), count.Assessment, cancellation);
        }

        var answer = (found[^1] with { Counts = counts }).Present(folder, cancellation);
        answer.Json["id"] = id;
        return answer;
    }

    private async Task<Assessment> AssessAsync(string id)
    {
        var result = await jobs.ExperimentResultAsync(id, cancellation);
        var scenario = new Scenario(result.Request.Plan, result.Request.Settings);
        return new Assessment(scenario, result.Findings.Winner.Positions, result.Findings.Test)
        {
            Search = new SearchRun(result),
            Losses = result.Findings.Losses,
            Rules = new Inspector(scenario, result.Request.Search.Rules).Read(result.Findings.Winner.Positions),
            Alternatives = result.Findings.Alternatives,
        }.Complete(cancellation);
    }
}
