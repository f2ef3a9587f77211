using Evacuation.Grains;
using Evacuation.Silo;

namespace Evacuation.Cluster.Tests;

public sealed class FullRedisTests
{
    [Fact(Timeout = 600_000)]
    public async Task A_full_Redis_refuses_new_work_locks_nobody_out_and_lets_work_carry_on()
    {
        using var cluster = new TestCluster();
        var (evac, redis) = (cluster.Command, cluster.Redis);
        var request = Small(Iea with { Evaluations = 8000, Cache = false });
        await cluster.StartAsync(silos: 1);

        // Other data, so that the server's own buffers hardly move the share in use.
        await redis.CommandAsync("setrange", "other", $"{64 << 20}", "x");
        await using var client = await cluster.ConnectAsync();
        var finished = await client.SubmitAsync(request, TestContext.Current.CancellationToken);
        var expected = (await client.FindingsOfAsync(finished)).Bits();
        var study = evac.Folder.Write(
            "study.yaml", $"{{ plans: ['{evac.Room(12)}'], exits: 2, algorithms: iea, evaluations: 200000000 }}");
        var unwanted = await Task.WhenAll(evac.DetachAsync(evac.EndlessSearch()), evac.DetachAsync("study", study));

        await redis.FillAsync(0.97);
        var refusal = await Assert.ThrowsAsync<UnavailableException>(() => client.SubmitAsync(request, Cancellation));
        Assert.Matches(@"Redis is full: it holds \S+ MB of its \S+ MB.*Delete old work", refusal.Message);

        await redis.LimitAsync(0);
        var waiting = await client.SubmitAsync(request, Cancellation);
        await redis.FillAsync(1.5);
        await cluster.AddSilosAsync(1);
        await cluster.Silos[1].ExceedsAsync("evacuation_store_limit_bytes", 0);
        Assert.Contains(finished, (await evac.RunAsync("list")).Text);
        Assert.Equal(expected, (await client.FindingsOfAsync(finished)).Bits());
        await Task.WhenAll(unwanted.Select(async id =>
        {
            Assert.Equal("cancelled", (string?)(await evac.JsonAsync("cancel", id))["state"]);
            await evac.JsonAsync("delete", id);
        }));
        await client.DeleteAsync(finished, Cancellation);
        var left = Assert.Single(await client.ListAsync(Cancellation));
        Assert.Equal((waiting, ExperimentState.Running), (left.Id, left.State));

        // A hosted Redis may not say how full it is.
        await redis.CommandAsync("acl", "setuser", "default", "-info");
        refusal = await Assert.ThrowsAsync<UnavailableException>(() => client.SubmitAsync(request, Cancellation));
        Assert.StartsWith("Redis is full. New work is refused", refusal.Message);

        await redis.CommandAsync("del", "other");
        Assert.Equal(expected, (await client.FindingsOfAsync(waiting)).Bits());
        Assert.Contains("Redis is full", (await cluster.DrainAsync(cluster.Silos[0])).Error);
    }
}
