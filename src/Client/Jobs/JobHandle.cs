using System.Text.Json.Nodes;
using Evacuation.Grains;
using Evacuation.Silo;

namespace Evacuation.Client;

/// <summary>Stored work of any kind, as the commands name and follow it.</summary>
internal sealed class JobHandle(Backend backend, string id)
{
    public string Id => id;

    /// <summary>A range with a single possible count has that experiment's id, and is still shown as a range.</summary>
    public JobKind Kind { get; init; } = JobId.KindOf(id);

    /// <summary>How many of a study's runs for each combination the results take, if not all that are stored.</summary>
    public int? Runs { get; init; }

    public string KindName => Kind.ToString().ToLowerInvariant();

    /// <summary>Says the id first, since a cluster may take the work without its answer getting back.</summary>
    /// <param name="again">How to submit the same work without starting it twice.</param>
    public async Task SubmitAsync(Func<JobClient, Task> submit, string again)
    {
        if (backend.IsCluster)
        {
            Terminal.Note($"Submitting {id}");
        }

        try
        {
            await submit(backend.Jobs);
        }
        catch (UnavailableException e) when (e.IsTimeout)
        {
            throw new UnavailableException($"{e.Message} {again}");
        }
        catch (OperationCanceledException)
        {
            throw new InterruptedException($"Interrupted, perhaps after {id} was accepted. {again}");
        }
    }

    public async Task<StatusText> StatusAsync(CancellationToken cancellation) =>
        StatusText.Of(await backend.Jobs.StatusAsync(id, cancellation));

    public Task CancelAsync(CancellationToken cancellation) => backend.Jobs.CancelAsync(id, cancellation);

    public Task ResumeAsync(CancellationToken cancellation) => backend.Jobs.ResumeAsync(id, cancellation);

    public Task DeleteAsync(CancellationToken cancellation) => backend.Jobs.DeleteAsync(id, cancellation);

    public Task<CommandOutput> ResultsAsync(OutFolder? folder, CancellationToken cancellation)
    {
        var results = new JobResults(backend.Jobs, folder, cancellation);
        return Kind switch
        {
            JobKind.Study => results.OfStudyAsync(id, Runs),
            JobKind.Range => results.OfRangeAsync(id),
            _ => results.OfExperimentAsync(id),
        };
    }

    public CommandOutput Detach(OutFolder? folder)
    {
        Terminal.Note($"The {KindName} runs on the cluster. Follow it with: {CommandLine("watch", folder)}");
        return new CommandOutput(new JsonObject { ["id"] = id }, [id]);
    }

    /// <summary>Shows progress until the work ends, and then gives its results.</summary>
    /// <param name="started">Whether this command set the work going, and does not only look on.</param>
    public async Task<CommandOutput> FollowAsync(bool started, OutFolder? folder, CancellationToken cancellation)
    {
        var resume = CommandLine("resume", folder);
        try
        {
            if (started)
            {
                // Said first, since a process that is killed says nothing more.
                Terminal.Note($"Running {KindName} {id}");
            }

            var last = await LiveProgress.ShowAsync(async report =>
            {
                IJobStatus? latest = null;
                await foreach (var status in backend.Jobs.WatchAsync(id, cancellation))
                {
                    report(StatusText.Of(latest = status).Progress);
                }

                cancellation.ThrowIfCancellationRequested();
                return latest!;
            });
            var why = last.State switch
            {
                ExperimentState.Completed => null,
                ExperimentState.Failed => $"failed: {last.Failure} Try again with",
                ExperimentState.Cancelled => "was cancelled. Carry on with",
                _ => "is not running. Carry on with",
            };
            return why is null
                ? await ResultsAsync(folder, cancellation)
                : throw new InvalidOperationException($"The {KindName} {why}: {resume}");
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            throw new InterruptedException(started && !backend.IsCluster
                ? $"Interrupted. Carry on with: {resume}"
                : $"Interrupted. The {KindName} carries on. Follow it with: {CommandLine("watch", folder)}");
        }
    }

    private string CommandLine(string verb, OutFolder? folder)
    {
        string[] output = folder is null ? [] : ["--out", folder.Location];
        string[] words = ["evac", verb, id, .. backend.Arguments, .. output];
        return string.Join(' ', words.Select(TextFormat.ShellWord));
    }
}
