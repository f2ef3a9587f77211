using Evacuation.Silo.Cluster;

namespace Evacuation.Cluster.Tests;

public sealed class BackupTests
{
    [Fact(Timeout = 600_000)]
    public async Task A_silo_exits_when_Redis_is_restored_and_a_new_one_finishes_with_the_same_answer()
    {
        using var cluster = new TestCluster();
        var request = Small(Iea with { Evaluations = 10_000, Cache = false });
        await cluster.StartAsync(silos: 1);
        await using var redis = await RedisConnection.ConnectAsync(
            cluster.Redis.ConnectionString, TestContext.Current.CancellationToken);
        string id, expected;
        await using (var client = await cluster.ConnectAsync())
        {
            id = await client.SubmitAsync(request, Cancellation);
            await new StoredProgress(redis, id).ReachesAsync(0.05);

            // Held, so that the backup is of unfinished work however fast the machine is.
            await cluster.Redis.FillAsync(2);
            await cluster.Redis.BackUpAsync();
            await cluster.Redis.LimitAsync(0);
            expected = (await client.FindingsOfAsync(id)).Bits();
        }

        // The hardest case: no silo has joined or left, so only the heartbeats show the backup's age.
        await TwoHeartbeatsAsync(cluster.Redis);
        await cluster.RestoreUnderSilosAsync();
        Assert.InRange(await new StoredProgress(redis, id).ReachesAsync(0), 0.05, 0.999);

        await cluster.Redis.CommandAsync("del", "evacuation/members/evacuation");
        await cluster.AddSilosAsync(1);
        await using var later = await cluster.ConnectAsync();
        Assert.Equal(expected, (await later.FindingsOfAsync(id)).Bits());
    }

    [Fact]
    public async Task A_silo_exits_when_Redis_is_emptied_just_after_it_joined()
    {
        using var cluster = new TestCluster();
        await cluster.StartAsync(silos: 1);

        await cluster.Redis.CommandAsync("flushall");

        var end = await cluster.Silos[0].Process.WaitAsync();
        Assert.True(end.Status == 1 && end.Error.Contains("Redis has lost data"), end.Error);
    }

    private static async Task TwoHeartbeatsAsync(RedisServer redis)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
        for (var seen = new HashSet<string>(); seen.Count < 3; await timer.WaitForNextTickAsync(Cancellation))
        {
            seen.Add(await redis.CommandAsync("hvals", "evacuation/members/evacuation"));
        }
    }
}
