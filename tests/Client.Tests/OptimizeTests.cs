using System.Text.Json.Nodes;
using Evacuation.Client.Commands;
using Evacuation.Client.Options;

namespace Evacuation.Client.Tests;

public sealed class OptimizeTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Theory]
    [InlineData("greedy")]
    [InlineData("ea")]
    [InlineData("iea")]
    [InlineData("racing")]
    public async Task Simulate_repeats_the_test_figures_of_the_exits_found(string algorithm)
    {
        var found = await _evac.JsonAsync([.. _evac.QuickSearch(), "--algorithm", algorithm]);

        var exits = found["exits"]!.AsArray();
        var at = string.Join(',', exits.Select(exit => exit!["position"]));
        var simulated = await _evac.JsonAsync("simulate", "room.json", "--at", at, "--crowds", "30", "--people", "20");
        Assert.Equal(2, exits.Count);
        Assert.InRange((long)found["evaluations"]!, 360, 400);
        Assert.Equal((long)found["evaluations"]!, Math.Round((long)found["simulations"]! / 20.0));
        Assert.All(
            found["test"]!.AsObject(), field => Assert.True(JsonNode.DeepEquals(field.Value, simulated[field.Key])));
    }

    [Fact]
    public async Task Flags_override_the_config_and_the_result_file_alone_repeats_the_run()
    {
        _evac.Folder.Write("config.json", """{ "search": { "exits": 4, "islands": 3, "seed": 5 } }""");
        var first = await _evac.RunAsync(
            [.. _evac.QuickSearch(), "--config", "config.json", "--elites", "2", "--out", "."]);
        File.Delete(_evac.Folder["room.json"]);

        Assert.Contains("Everyone gets out within 60 s.", first.Text);
        Assert.Contains("Exit 2: ", File.ReadAllText(_evac.Folder["plan.svg"]));
        var result = JsonNode.Parse(File.ReadAllText(_evac.Folder["result.json"]))!;
        var search = result["inputs"]!["config"]!["search"]!;
        Assert.Equal([2, 3, 5, 2], "exits islands seed elites".Split().Select(key => (int)search[key]!));
        var again = await _evac.JsonAsync(((string)result["command"]!).Split(' ')[1..]);
        Assert.Equal(result.Findings(), again.Findings());
    }

    [Fact]
    public async Task An_id_names_one_search_however_often_it_is_given()
    {
        string[] search = [.. _evac.QuickSearch(), "--id", "Hall-2", "--json"];

        var first = await _evac.RunAsync(search);
        var second = await _evac.RunAsync(search);

        Assert.Contains("Running experiment hall-2", first.Error);
        Assert.Equal(first.Text, second.Text);
        Assert.Single((await _evac.JsonAsync("list")).AsArray());
        Assert.Equal(2, (await _evac.RunAsync([.. search, "--seed", "2"])).Status);
        (await _evac.RunAsync([.. _evac.QuickSearch(), "--id", "../up"])).AssertRefused("../up", "letters");
    }

    [Fact]
    public void Every_search_setting_has_a_flag()
    {
        var keys = JsonNode.Parse(Optimization.SearchJson.Write(new()))!.AsObject().Select(setting => setting.Key);

        Assert.Empty(keys.Except(new OptimizeCommand().Options.OfType<Flag>().Select(flag => flag.Key)));
    }

    [Fact]
    public async Task An_experiment_is_stored_until_it_is_deleted()
    {
        var found = await _evac.JsonAsync(_evac.QuickSearch());
        var id = (string)found["id"]!;

        var status = await _evac.JsonAsync("status", id);
        Assert.Equal(
            ("completed", (long)found["evaluations"]!), ((string)status["state"]!, (long)status["evaluations"]!));
        Assert.Matches($"{id} +completed +100% .* 2 exits for room.json", (await _evac.RunAsync("list")).Text);
        Assert.Equal(found.ToJsonString(), (await _evac.JsonAsync("results", id)).ToJsonString());

        await _evac.JsonAsync("delete", id);
        (await _evac.RunAsync("results", id)).AssertRefused(id);
    }
}
