using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;
using Evacuation.Silo.Embedded;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

/// <summary>Two silos on one folder stand for two commands with the same --data.</summary>
public sealed class LifecycleTests : IDisposable
{
    private static readonly ExperimentRequest Uncached = Small(Iea with { Cache = false });

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_interrupted_experiment_waits_until_resumed_and_carries_on_from_its_checkpoints()
    {
        string id, expected;
        await using (var first = await TestSilo.StartAsync(_folder))
        {
            expected = (await first.Experiments.FindAsync(Uncached)).Bits();
            var hold = first.HoldAfter(trials: 800);
            id = await first.Experiments.SubmitAsync(Uncached, Cancellation);
            await hold.Reached;
        }

        await using var second = await TestSilo.StartAsync(_folder);
        var listed = await second.Experiments.ListAsync(Cancellation);
        Assert.Equal([ExperimentState.Completed, ExperimentState.Queued], listed.Select(status => status.State));
        Assert.Equal(ExperimentState.Queued, (await second.Experiments.EndOfAsync(id)).State);
        await RefusedAsync(second.Experiments.ResultAsync(id, Cancellation), "Resume it");
        Assert.Equal(0, second.Counter(TelemetryNames.Instruments.Simulations));

        await second.Experiments.ResumeAsync(id, Cancellation);
        Assert.Equal(expected, (await second.Experiments.FindingsOfAsync(id)).Bits());

        // At most a generation of each island is lost.
        Assert.InRange(second.Counter(TelemetryNames.Instruments.Evaluations), 400, 400 + 4 * 8);
        Assert.Equal(["experiment.json", "inputs.json", "listed"], FilesOf(id));
    }

    [Fact]
    public async Task Another_process_can_look_and_cancel_but_not_drive_or_delete()
    {
        await using var first = await TestSilo.StartAsync(_folder);
        await using var second = await TestSilo.StartAsync(_folder);
        var expected = (await second.Experiments.FindAsync(Uncached)).Bits();
        var hold = first.HoldAfter(trials: 300);
        var id = await first.Experiments.SubmitAsync(Uncached, Cancellation);
        await hold.Reached;

        var seen = await second.Experiments.WatchAsync(id, Cancellation)
            .FirstAsync(status => status.Best is not null, Cancellation);
        Assert.Equal((ExperimentState.Running, "room.json"), (seen.State, seen.PlanName));
        await RefusedAsync(second.Experiments.ResumeAsync(id, Cancellation), "Another process");
        await RefusedAsync(second.Experiments.DeleteAsync(id, Cancellation), "Cancel it first");

        Assert.Equal(ExperimentState.Cancelled, (await second.Experiments.CancelAsync(id, Cancellation)).State);
        Assert.Equal(ExperimentState.Cancelled, (await first.Experiments.EndOfAsync(id)).State);
        await second.Experiments.ResumeAsync(id, Cancellation);
        Assert.Equal(expected, (await first.Experiments.FindingsOfAsync(id)).Bits());
    }

    [Fact]
    public async Task A_cancelled_experiment_loses_its_series_and_can_be_deleted_without_trace()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var hold = silo.HoldAfter(trials: 300);
        var id = await silo.Experiments.SubmitAsync(Uncached, Cancellation);
        await hold.Reached;
        await silo.Experiments.WatchAsync(id, Cancellation).FirstAsync(status => status.Best is not null, Cancellation);
        Assert.Contains($"{TelemetryNames.Instruments.BestObjective}{{{id}}}", silo.Series());

        await silo.Experiments.CancelAsync(id, Cancellation);
        Assert.Empty(silo.Series());
        Assert.Equal(4, FilesOf(id).Count(name => name.StartsWith("island", StringComparison.Ordinal)));

        await silo.Experiments.DeleteAsync(id, Cancellation);
        Assert.Empty(Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories));
        foreach (var unknown in (string[])[id, "../experiments", ""])
        {
            await RefusedAsync(silo.Experiments.StatusAsync(unknown, Cancellation), "no such experiment");
            await RefusedAsync(silo.Experiments.DeleteAsync(unknown, Cancellation), "no such experiment");
        }
    }

    [Fact]
    public async Task A_chosen_id_is_idempotent_unlisted_and_free_again_after_deletion()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var grain = silo.Experiments.Services.GetRequiredService<IGrainFactory>().GetGrain<IExperimentGrain>("run-1");
        var (one, other) =
            (ExperimentInputs.Of(Uncached with { Listed = false }), ExperimentInputs.Of(Small(Iea with { Seed = 2 })));

        await Task.WhenAll(grain.Submit(one), grain.Submit(one));
        var first = await silo.Experiments.FindingsOfAsync("run-1");
        Assert.Equal(ExperimentState.Completed, (await grain.Submit(one)).State);
        Assert.Equal(1200, silo.Counter(TelemetryNames.Instruments.Evaluations));
        Assert.Empty(await silo.Experiments.ListAsync(Cancellation));
        await Assert.ThrowsAsync<JobRefusedException>(() => grain.Submit(other));

        await grain.Delete();
        await grain.Submit(other);
        Assert.NotEqual(first.Bits(), (await silo.Experiments.FindingsOfAsync("run-1")).Bits());
    }

    private static async Task RefusedAsync(Task call, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => call)).Message);

    private string[] FilesOf(string id) =>
        [.. new DirectoryInfo(new DataFolder(_folder.Path).FolderOf(id)).GetFiles().Select(file => file.Name).Order()];
}
