using Evacuation.Grains.Faults;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Persistence.Redis;
using Orleans.Storage;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>Orleans' Redis storage, with a write that finds no room told apart from other failures.</summary>
internal sealed class RedisStorage(
    [FromKeyedServices(RedisStorage.Provider)] IGrainStorage inner, IConnectionMultiplexer redis) : IGrainStorage
{
    /// <summary>The name that Orleans' own provider is registered under. It is no part of any key.</summary>
    public const string Provider = "redis";

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        inner.ReadStateAsync(stateName, grainId, grainState);

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        try
        {
            await inner.WriteStateAsync(stateName, grainId, grainState);
        }
        catch (RedisStorageException exception) when (RedisMemory.IsExhausted(exception))
        {
            throw new StoreFullException((await RedisMemory.ReadAsync(redis)).Describe("Work waits"));
        }
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        inner.ClearStateAsync(stateName, grainId, grainState);
}
