using System.Text.Json.Nodes;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;
using Evacuation.Silo;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

/// <summary>Stores/format-N holds a store as a release wrote it. Never regenerate one: add the next.</summary>
public sealed class StoreTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public StoreTests() => _folder.Copy(Repository.File("tests/Grains.Tests/Stores/format-1"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("iea")]
    [InlineData("greedy")]
    public async Task A_store_of_format_1_is_read_and_resumed_to_the_same_result(string algorithm)
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var stored = await silo.Experiments.ResultAsync($"{algorithm}-completed", Cancellation);
        await silo.Experiments.ResumeAsync($"{algorithm}-interrupted", Cancellation);
        var resumed = await silo.Experiments.FindingsOfAsync($"{algorithm}-interrupted");

        Assert.Equal("room.json", stored.Request.Plan.Origin);
        Assert.Equal(stored.Findings.Winner.Positions, resumed.Winner.Positions);
        Assert.Equal(stored.Findings.Test.Objective, resumed.Test.Objective);
        Assert.Equal(stored.Findings.Histories, resumed.Histories);
        Assert.InRange(silo.Counter(TelemetryNames.Instruments.Evaluations), 1, resumed.Evaluations * 3 / 4);
    }

    [Theory]
    [InlineData("""{"format":2,"value":[]}""", "has format 2, but this release reads up to 1")]
    [InlineData("""{"format":1,"value":{"ru""", "is damaged")]
    [InlineData("""{"format":1,"value":{}}""", "is damaged")]
    [InlineData("", "is damaged")]
    public async Task An_unreadable_record_is_reported_and_kept_until_it_is_deleted(string text, string expected)
    {
        var path = _folder.Write("experiments/iea-completed/experiment.json", text);
        await using var silo = await TestSilo.StartAsync(_folder);

        var error = await Assert.ThrowsAsync<UnavailableException>(
            () => silo.Experiments.ResumeAsync("iea-completed", Cancellation));
        var listed = await silo.Experiments.ListAsync(Cancellation);
        Assert.Contains(expected, error.Message);
        Assert.Equal((4, error.Message), (listed.Count, listed[0].Failure));
        Assert.Equal(text, await File.ReadAllTextAsync(path, Cancellation));

        await silo.Experiments.DeleteAsync("iea-completed", Cancellation);
        Assert.False(Directory.Exists(Path.GetDirectoryName(path)));
    }

    [Fact]
    public async Task A_lost_migrant_fails_the_experiment_and_does_not_hang_it_or_change_its_result()
    {
        var checkpoints = Directory.GetFiles(_folder["experiments/iea-interrupted"], "island-*");
        File.Delete(checkpoints[0]);
        foreach (var path in checkpoints[1..])
        {
            var checkpoint = JsonNode.Parse(await File.ReadAllTextAsync(path, Cancellation))!;
            checkpoint["value"]!["outbox"]!.AsArray().RemoveAll(parcel => (long)parcel!["epoch"]! == 1);
            await File.WriteAllTextAsync(path, checkpoint.ToJsonString(), Cancellation);
        }

        await using var silo = await TestSilo.StartAsync(_folder);
        await silo.Experiments.ResumeAsync("iea-interrupted", Cancellation);

        Assert.Contains(
            "The store has lost checkpoints", (await silo.Experiments.EndOfAsync("iea-interrupted")).Failure);
    }

    [Fact]
    public async Task A_store_that_stops_taking_writes_fails_the_experiment_with_the_reason()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var hold = silo.HoldAfter(trials: 0);
        var id = await silo.Experiments.SubmitAsync(Small(), Cancellation);
        await hold.Reached;

        // Each record is written to a draft first, and a folder is now in the way of an island's.
        var run = ExperimentInputs.Of(Small()).KeyFor(id).Split('/')[1];
        Directory.CreateDirectory(_folder[$"experiments/{id}/island-{run}-0.json.tmp"]);
        hold.Release();

        Assert.Contains(
            $"The data folder {_folder.Path} cannot be used", (await silo.Experiments.EndOfAsync(id)).Failure);
    }
}
