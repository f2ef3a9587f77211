using System.Text.Json.Nodes;
using Evacuation.Silo.Cluster;

namespace Evacuation.Cluster.Tests;

/// <summary>
/// Starts two silos of an earlier release, and replaces them in turn while work runs. Both releases' clients must get
/// the answers that the earlier release gives by itself.
/// </summary>
internal sealed class RollingUpgrade : IDisposable
{
    private static readonly string Plan = Repository.File("examples/generated.json");

    private static readonly string[] Search =
    [
        "optimize", Plan, "--exits=2", "--algorithm=iea", "--islands=6", "--population=8", "--evaluations=6000",
        "--training-crowds=10", "--test-crowds=20", "--cache=false",
    ];

    private readonly TestCluster _cluster;
    private readonly Evac _old, _embedded;
    private readonly string[] _study;
    private (string Search, string Study)? _expected;

    public RollingUpgrade(TestCluster cluster)
    {
        var program = Environment.GetEnvironmentVariable("EVAC_PREVIOUS");
        Assert.SkipWhen(program is null, "Needs an earlier evac.dll in EVAC_PREVIOUS. upgrade.sh builds one.");
        program = program.EndsWith(".dll", StringComparison.Ordinal) ? program : $"{program}.dll";
        (_cluster, _old, _embedded) = (cluster, new Evac { Program = program }, new Evac { Program = program });
        foreach (var (name, value) in cluster.Launcher.Environment.Concat(cluster.Command.Environment))
        {
            _old.Environment[name] = value;
        }

        _study =
        [
            "study",
            _old.Folder.Write("study.yaml", $$"""
                plans: ['{{Plan}}']
                config: { numSimulations: 10 }
                exits: [2]
                algorithms: [greedy, { name: pair, algorithm: iea, islands: 2, population: 8 }]
                runs: 8
                evaluations: 1000
                testCrowds: 20
                cache: false
                """),
        ];
    }

    /// <summary>Takes a cluster with no silos, and leaves it with two of this release.</summary>
    public async Task RunAsync()
    {
        _expected ??= (AnswerOf(await _embedded.JsonAsync(Search)), await RunsOfAsync(_embedded, _study));
        var current = _cluster.Command;
        await _cluster.AddSilosAsync(2, _old);
        var oldSilos = _cluster.Silos.ToList();

        // Its checkpoints are all the earlier release's, and only this release will carry it on.
        var paused = await StartSearchAsync();
        Assert.Equal("cancelled", (string?)(await _old.JsonAsync("cancel", paused))["state"]);

        await ReplaceAsync(oldSilos[0], await _old.DetachAsync(_study));
        var ids = await Task.WhenAll(current.DetachAsync(_study), current.DetachAsync(Search));
        await ReplaceAsync(oldSilos[1], study: ids[0]);
        Assert.Equal(_expected.Value.Search, AnswerOf(await current.JsonAsync("watch", ids[1])));
        Assert.Equal(_expected.Value.Search, AnswerOf(await current.JsonAsync("resume", paused)));
    }

    public void Dispose()
    {
        _old.Dispose();
        _embedded.Dispose();
    }

    // Not the whole document, to which a release may add.
    private static string AnswerOf(JsonNode result) => string.Join(
        ' ',
        [
            .. result["exits"]!.AsArray().Select(exit => exit!["position"]!),
            result["trainingObjective"]!, result["evaluations"]!, result["test"]!["objective"]!["mean"]!,
        ]);

    /// <summary>Each run's plan, exits, algorithm, seed, positions, training score and test score.</summary>
    private static async Task<string> RunsOfAsync(Evac evac, params string[] command)
    {
        var folder = evac.Folder[Path.GetRandomFileName()];
        await evac.JsonAsync([.. command, "--out", folder]);
        var rows = File.ReadLines(Path.Combine(folder, "runs.csv")).Skip(1);
        return string.Join('\n', rows.Select(row => string.Join(',', row.Split(',').Take(7))));
    }

    /// <summary>Returns once the search has checkpoints, and is still running.</summary>
    private async Task<string> StartSearchAsync()
    {
        await using var redis = await RedisConnection.ConnectAsync(_cluster.Redis.ConnectionString, Cancellation);
        var id = await _old.DetachAsync(Search);
        Assert.True(await new StoredProgress(redis, id).ReachesAsync(0.02) < 1, "The search ended before the fault.");
        return id;
    }

    private async Task ReplaceAsync(SiloProcess silo, string study)
    {
        var search = await StartSearchAsync();
        var record = await _cluster.Redis.CommandAsync("hget", $"evacuation/state/study/{study}/study", "data");
        Assert.Equal("running", (string?)JsonNode.Parse(record)!["value"]!["status"]!["state"]);

        // The earlier release can hang on SIGTERM. Kubernetes would kill it after a period of grace.
        _cluster.Silos.Remove(silo);
        await silo.Process.SignalAsync("TERM");
        await Task.WhenAny(silo.Process.WaitAsync(), Task.Delay(TimeSpan.FromSeconds(30), Cancellation));
        silo.Process.Kill();
        await _cluster.AddSilosAsync(1);
        await Task.WhenAll(VerifyAsync(_old), VerifyAsync(_cluster.Command));

        // The next study has the same id.
        await _cluster.Command.JsonAsync("delete", study);

        async Task VerifyAsync(Evac client)
        {
            Assert.Equal(_expected!.Value.Search, AnswerOf(await client.JsonAsync("watch", search)));
            Assert.Equal(_expected.Value.Study, await RunsOfAsync(client, "watch", study));
        }
    }
}
