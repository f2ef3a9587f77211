using System.Text.Json.Nodes;

namespace Evacuation.Client.Tests;

/// <summary>What results say when some or all of the people do not get out.</summary>
public sealed class ExitTimeTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task Crowds_that_nobody_left_do_not_count_towards_exit_times()
    {
        _evac.Folder.Write("config.json", """{ "crowd": { "numPedestrians": 1, "delay": [20, 40] } }""");

        var json = await _evac.JsonAsync(
            "simulate", _evac.Room(), "--at", "3", "--config", "config.json", "--time-limit", "35", "--crowds", "50");

        Assert.InRange((int)json["crowdsWithEvacuees"]!, 2, 49);
        Assert.Equal(50 * (double)json["clearedShare"]!, (int)json["crowdsWithEvacuees"]!, 1e-9);
        Assert.InRange((double)json["lastExitTime"]!["min"]!, 20, 35);
        Assert.InRange((double)json["meanExitTime"]!["min"]!, 20, 35);
    }

    [Fact]
    public async Task With_every_exit_closed_there_is_no_time_and_no_walk()
    {
        var json = await _evac.JsonAsync(
            "simulate", _evac.Room(), "--at", "3", "--close", "1", "--crowds", "3", "--out", ".");

        Assert.All(json["lastExitTime"]!.AsObject(), field => Assert.Null(field.Value));
        Assert.All(json["meanExitTime"]!.AsObject(), field => Assert.Null(field.Value));
        Assert.Equal(100, (double)json["leftInside"]!["cutOff"]!["mean"]!);
        var report = File.ReadAllText(_evac.Folder["report.html"]);
        Assert.Matches(@"Longest walk</dt>\s*<dd[^>]*>∞", report);
        Assert.Contains("100 people are cut off from every open exit", report);
        Assert.DoesNotContain("lastExitTime", report);
    }

    [Fact]
    public async Task Losing_the_only_exit_shows_no_last_exit_time()
    {
        var run = await _evac.RunAsync("simulate", _evac.Room(), "--at", "3", "--lost-exit", "worst", "--out", ".");

        Assert.Matches(@"100 +over 60 s", run.Text);
        Assert.Contains("With exit 1 lost, on average, 100 people are cut off", run.Error);
    }

    /// <summary>The first release wrote this store. Its exits overlap, and most of its crowds count 0 s.</summary>
    [Fact]
    public async Task A_result_stored_with_times_of_zero_is_shown_corrected()
    {
        var stored = Directory.GetDirectories(
            Repository.File("tests/Client.Tests/Stores/exit-times-of-zero/experiments")).Single();
        var copy = Directory.CreateDirectory(_evac.Folder[$"store/experiments/{Path.GetFileName(stored)}"]);
        Array.ForEach(
            Directory.GetFiles(stored), file => File.Copy(file, Path.Combine(copy.FullName, Path.GetFileName(file))));

        var result = await _evac.RunAsync("results", copy.Name, "--out", ".", "--json");

        var simulated = await _evac.JsonAsync(
            "simulate", "result.json", "--config", "result.json", "--crowds", "30", "--lost-exit", "worst",
            "--at", string.Join(',', result.Json["exits"]!.AsArray().Select(exit => exit!["position"])));
        Assert.InRange((int)simulated["crowdsWithEvacuees"]!, 1, 29);
        Assert.True(JsonNode.DeepEquals(simulated["lastExitTime"], result.Json["test"]!["lastExitTime"]));
        Assert.True(JsonNode.DeepEquals(simulated["lostExit"], result.Json["lostExit"]));
        Assert.Contains("overlap by", result.Error);
    }

    [Fact]
    public async Task The_time_limit_that_a_warning_gives_lets_everyone_out()
    {
        string[] simulate = ["simulate", Repository.Shared("drawings/small/slow-hall.dxf"), "--at", "35,145"];

        var run = await _evac.RunAsync([.. simulate, "--json"]);

        var limit = $"{run.Json["leftInside"]!["onTheirWay"]!["sufficientTimeLimit"]}";
        Assert.Contains($"--time-limit {limit} lets them out", run.Error);
        Assert.Contains((string)Assert.Single(run.Json["warnings"]!.AsArray())!, run.Error);
        var longer = await _evac.JsonAsync([.. simulate, "--time-limit", limit]);
        Assert.Equal(1, (double)longer["clearedShare"]!);
        Assert.Null(longer["leftInside"]);
    }

    [Fact]
    public async Task Those_who_circle_are_placed_in_the_drawing()
    {
        var run = await _evac.RunAsync("simulate", Repository.Shared("drawings/small/trapped.dxf"), "--json");

        var place = Assert.Single(run.Json["leftInside"]!["circling"]!["places"]!.AsArray())!;
        Assert.InRange((double)place["x"]!, 5.5, 7.5);
        Assert.InRange((double)place["y"]!, 2.3, 3.2);
        Assert.Contains($"circle without coming nearer to an exit, near ({place["x"]}, {place["y"]})", run.Error);
    }
}
