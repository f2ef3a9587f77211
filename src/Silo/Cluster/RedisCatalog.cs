using Evacuation.Grains.Faults;
using Evacuation.Grains.Storage;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

internal sealed class RedisCatalog(IConnectionMultiplexer redis, IOptions<ClusterOptions> cluster) : ICatalog
{
    private readonly RedisKey _key = $"{cluster.Value.ServiceId}/listed";

    /// <summary>All new work is listed first, so this is where a Redis that is nearly full refuses it.</summary>
    public async Task AddAsync(string id)
    {
        var memory = await RedisMemory.ReadAsync(redis);
        try
        {
            await (memory.IsNearlyFull ? throw Refusal() : redis.GetDatabase().SetAddAsync(_key, id));
        }
        catch (RedisServerException exception) when (RedisMemory.IsExhausted(exception))
        {
            throw Refusal();
        }

        StoreException Refusal() => new(memory.Describe("New work is refused"));
    }

    public Task RemoveAsync(string id) => redis.GetDatabase().SetRemoveAsync(_key, id);

    public async Task<IReadOnlyList<string>> ListAsync() =>
        [.. (await redis.GetDatabase().SetMembersAsync(_key)).Select(id => id.ToString())];
}
