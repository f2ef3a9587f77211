using Evacuation.Silo.Cluster;

namespace Evacuation.Cluster.Tests;

public sealed class ClientLossTests
{
    [Fact]
    public async Task An_experiment_outlives_its_killed_client_and_a_watcher_outlives_its_silo()
    {
        using var cluster = new TestCluster();
        using var evac = new Evac();
        await cluster.StartAsync(silos: 1);
        string[] optimize =
        [
            "optimize", Repository.File("examples/generated.json"), "--exits", "2", "--algorithm", "iea",
            "--evaluations", "6000", "--cache", "false", "--test-crowds", "20",
        ];
        var expected = await evac.JsonAsync(optimize);

        evac.Environment["EVAC_CLUSTER"] = cluster.Redis.ConnectionString;
        var client = evac.Start(optimize);
        var id = (await client.SaysAsync(@"(?i)experiment (\w{10})\b")).Groups[1].Value;
        client.Kill();

        await using var redis = await RedisConnection.ConnectAsync(cluster.Redis.ConnectionString, Cancellation);
        await using var watcher = await cluster.ConnectAsync();
        var progress = new StoredProgress(redis, id);
        await progress.ReachesAsync(await progress.ReachesAsync(0) + 0.1);
        var end = watcher.EndOfAsync(id);
        await cluster.Silos[0].Process.SignalAsync("TERM");
        await cluster.Silos[0].Process.WaitAsync();
        await cluster.AddSilosAsync(1);
        await end;

        var result = await evac.JsonAsync("results", id);
        Assert.All(
            ["exits", "trainingObjective", "test", "evaluations"],
            field => Assert.Equal(expected[field]!.ToJsonString(), result[field]!.ToJsonString()));
    }
}
