using System.Text.Json.Nodes;

namespace Evacuation.Client.Tests;

/// <summary>Lost exits, rules, ranges, widths and alternatives, as a user meets them.</summary>
public sealed class ExitChoiceTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task Closing_an_exit_at_once_is_like_never_having_it_and_later_turns_people_back()
    {
        var room = _evac.Room(accesses: Samples.Box("Front door", 0, 3, 0.1, 2));
        string[] simulate = ["simulate", room, "--at", "15", "--crowds", "100"];
        var open = await _evac.JsonAsync(simulate);
        var closed = await _evac.JsonAsync([.. simulate, "--close", "front door"]);
        var later = await _evac.JsonAsync([.. simulate, "--close", "A", "--close-at", "6", "--out", "."]);
        var without = await _evac.JsonAsync("simulate", _evac.Room("bare.json"), "--at", "15", "--crowds", "100");

        Assert.Equal(without["objective"]!.ToJsonString(), closed["objective"]!.ToJsonString());
        Assert.True(Mean(open) < Mean(closed) && Mean(closed) < Mean(later));
        Assert.Equal(Mean(later), Mean(await RepeatAsync()));
    }

    [Fact]
    public async Task Simulate_repeats_the_losses_of_a_search_that_meets_its_rules()
    {
        var found = await _evac.JsonAsync([.. _evac.QuickSearch(), "--lost-exit", "worst", "--min-distance", "2/3"]);

        var simulated = await _evac.JsonAsync([.. Simulate(found), "--lost-exit", "worst"]);
        Assert.Equal(simulated["lostExit"]!.ToJsonString(), found["lostExit"]!.ToJsonString());
        Assert.Equal(found["lostExit"]!["each"]!.AsArray().Max(Mean), Mean(found["lostExit"]));
        var ends = found["exits"]!.AsArray().Select(exit => new[] { exit!["from"]!, exit["to"]! }).ToArray();
        var gaps = from one in ends[0]
                   from other in ends[1]
                   select double.Hypot(
                       (double)one["x"]! - (double)other["x"]!, (double)one["y"]! - (double)other["y"]!);
        Assert.InRange(gaps.Min(), 2 * double.Hypot(12, 8) / 3, 15);
    }

    [Fact]
    public async Task An_alternative_is_scored_on_the_winners_test_crowds()
    {
        var found = await _evac.JsonAsync(_evac.QuickSearch());

        var other = found["alternatives"]!.AsArray()[0]!;
        Assert.Equal(Mean(await _evac.JsonAsync(Simulate(other))), Mean(other));
        Assert.Equal(Mean(other) - Mean(found["test"]), (double)other["excess"]!["mean"]!, 12);
        var objective = found["test"]!["objective"]!;
        var margin = 2.0452 * (double)objective["sd"]! / Math.Sqrt(30);
        Assert.Equal(Mean(found["test"]) + margin, (double)objective["interval95"]!["high"]!, 5);
    }

    [Fact]
    public async Task Racing_gives_the_same_answer_on_one_core_without_vector_instructions()
    {
        string[] search = [.. _evac.QuickSearch(), "--training-crowds", "5"];

        var slow = await _evac.StartSlowly([.. search, "--json"]).WaitAsync();

        Assert.Equal((await _evac.JsonAsync(search)).Findings(), slow.Json.Findings());
    }

    [Fact]
    public async Task A_range_gives_each_count_that_can_meet_the_rules_and_is_stored_under_one_id()
    {
        string[] search =
            ["optimize", _evac.Room(), "--evaluations", "300", "--test-crowds", "30", "--max-travel", "8"];
        var run = await _evac.RunAsync([.. search, "--exits", "1..3", "--out", ".", "--json"]);

        var counts = run.Json["counts"]!.AsArray();
        Assert.Contains("no placement of 1 new exit", run.Error);
        Assert.Equal([2, 3], counts.Select(count => count!["exits"]!.AsArray().Count));
        Assert.Equal(Mean(counts[0]!["test"]) - Mean(counts[1]!["test"]), (double)counts[1]!["gain"]!);
        Assert.Equal((await _evac.JsonAsync([.. search, "--exits", "2"])).Findings(), counts[0]!.Findings());
        Assert.True(File.Exists(_evac.Folder["2-exits/plan.svg"]));
        Assert.Contains("What each further exit buys", (await _evac.RunAsync("resume", (string)run.Json["id"]!)).Text);
    }

    [Theory]
    [InlineData(false, 2.5)]
    [InlineData(true, 2)]
    public async Task An_exit_off_the_grid_is_wider_unless_widths_are_exact(bool exact, double width)
    {
        var result = await _evac.JsonAsync(
            "simulate", _evac.Room(), "--at", "3.2", "--crowds", "1", "--exact-width", $"{exact}");

        Assert.Equal(width, (double)result["exits"]![0]!["effectiveWidth"]!);
    }

    [Theory]
    [InlineData("optimize --exits 6..2", "--exits: Expected a rising range")]
    [InlineData("optimize --exits 3 --min-distance 90%", "--min-distance: The rules cannot be met in room.json")]
    [InlineData("simulate --at 3,20 --close north", "--close: There is no exit \"north\"")]
    [InlineData("simulate --at 3,20 --close-at 5", "--close-at: Say which exit closes")]
    public async Task What_cannot_be_done_is_refused(string line, string message) =>
        (await _evac.RunAsync([.. line.Split(), _evac.Room()])).AssertRefused(message);

    private static double Mean(JsonNode? figures) => (double)figures!["objective"]!["mean"]!;

    private static string[] Simulate(JsonNode found) =>
    [
        "simulate", "room.json", "--people", "20", "--crowds", "30",
        "--at", string.Join(',', found["exits"]!.AsArray().Select(exit => exit!["position"])),
    ];

    private Task<JsonNode> RepeatAsync() =>
        _evac.JsonAsync(
            ((string)JsonNode.Parse(File.ReadAllText(_evac.Folder["result.json"]))!["command"]!).Split(' ')[1..]);
}
