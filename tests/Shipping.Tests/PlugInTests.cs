using System.Text.Json.Nodes;
using Evacuation.Cluster.Tests;

namespace Evacuation.Shipping.Tests;

/// <summary>examples/hooke-jeeves, built against the packed packages as docs/own-algorithm.md says.</summary>
public sealed class PlugInTests(Release release)
{
    private const string Page = "docs/own-algorithm.md";

    private static readonly string[] Search =
    [
        "optimize", Repository.File("examples/concert-hall.json"), "--algorithm", "hooke-jeeves", "--exits", "3",
        "--islands", "4", "--evaluations", "2000",
    ];

    private static string[] Commands => [.. Manual.Blocks(Page).SelectMany(block => Manual.Commands(block.Text))];

    private string PlugIn => Path.Combine(release.Clone, "examples/hooke-jeeves/bin/Release/net10.0/HookeJeeves.dll");

    [Fact]
    public async Task The_command_finds_what_the_serial_runner_finds()
    {
        var serial = await RunSeriallyAsync();

        var result = JsonNode.Parse(await release.RunAsync(release.Clone, $"{Commands[1]} --json --id serial"))!;

        Assert.Equal(serial, AsTheExamplePrints(result));
        Assert.Equal(0, (double)result["test"]!["nonEvacuees"]!["median"]!);
        var stored = JsonNode.Parse(await release.RunAsync(release.Clone, "evac results serial --json"))!;
        Assert.Equal(serial, AsTheExamplePrints(stored));
    }

    [Fact]
    public async Task Two_silos_find_the_same_although_one_is_killed()
    {
        using var cluster = new TestCluster();
        var serial = await RunSeriallyAsync();
        await cluster.StartAsync(silos: 1);
        var bare = cluster.Silos[0];
        string[] search = [.. Search, "--plugin", PlugIn, "--cache", "false", "--json"];
        var refused = await cluster.Command.RunAsync(search);
        await cluster.DrainAsync(bare);
        cluster.Launcher.Environment["EVAC_PLUGINS"] = PlugIn;
        await cluster.AddSilosAsync(2);

        var running = cluster.Command.Start(search);
        await Task.WhenAll(cluster.Silos.Select(silo => silo.ExceedsAsync("evacuation_simulations_total", 2000)));
        cluster.Silos[0].Process.Kill();
        Assert.False(running.HasExited);

        Assert.Equal(serial, AsTheExamplePrints((await running.WaitAsync()).Json));
        Assert.NotEqual(0, refused.Status);
        Assert.StartsWith("Submitting ", refused.Error);
        Assert.Contains("hooke-jeeves", refused.Error);
    }

    [Fact]
    public async Task A_file_that_is_no_plug_in_is_refused()
    {
        using var evac = new Evac();
        var (text, empty) = (evac.Folder.Write("text.dll", "words"), typeof(Assert).Assembly.Location);

        (await evac.RunAsync(Search)).AssertRefused("hooke-jeeves", "racing");
        (await evac.RunAsync([.. Search, "--plugin", "none.dll"])).AssertRefused("none.dll", "no such file");
        (await evac.RunAsync([.. Search, "--plugin", text])).AssertRefused("text.dll", "cannot be loaded");
        (await evac.RunAsync([.. Search, "--plugin", empty])).AssertRefused(empty, "[SearchAlgorithm]");
    }

    private static string AsTheExamplePrints(JsonNode result) =>
        $"Exits at {string.Join(", ", result["exits"]!.AsArray().Select(exit => (double)exit!["position"]!))} m\n"
        + $"Objective on unseen crowds: {(double)result["test"]!["objective"]!["mean"]!}\n";

    private async Task<string> RunSeriallyAsync()
    {
        var offline = $"-p:RestoreSources={release.Packages} -p:RestoreFallbackFolders={await release.CacheAsync()}";
        return (await release.RunAsync(release.Clone, $"{Commands[0]} {offline}")).ReplaceLineEndings("\n");
    }
}
