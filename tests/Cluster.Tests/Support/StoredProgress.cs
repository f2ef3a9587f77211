using System.Text.Json.Nodes;
using StackExchange.Redis;

namespace Evacuation.Cluster.Tests;

/// <summary>Follows an experiment in Redis. Asking the cluster would wake its grain, and so prove nothing.</summary>
internal sealed class StoredProgress(IConnectionMultiplexer redis, string id)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(3);

    public string Id => id;

    /// <summary>
    /// Waits until the stored progress reaches a goal, and returns it. A completed experiment's is 1.
    /// </summary>
    public async Task<double> ReachesAsync(double goal)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        deadline.CancelAfter(Timeout);
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (true)
        {
            if (await ProgressAsync() is { } progress && progress >= Math.Min(goal, 1))
            {
                return progress;
            }

            await timer.WaitForNextTickAsync(deadline.Token);
        }
    }

    private async Task<double?> ProgressAsync()
    {
        try
        {
            var data = await redis.GetDatabase().HashGetAsync($"evacuation/state/experiment/{id}/experiment", "data");
            var status = JsonNode.Parse(data.ToString())!["value"]!["status"]!;
            var state = (string?)status["state"];
            Assert.True(state is "running" or "completed", status.ToJsonString());
            return state == "completed" ? 1 : Math.Min((double)status["progress"]!, 0.999);
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException)
        {
            return null;
        }
    }
}
