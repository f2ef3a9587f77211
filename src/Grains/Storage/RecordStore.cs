using Evacuation.Grains.Faults;
using Orleans.Storage;

namespace Evacuation.Grains.Storage;

/// <summary>Records that are no grain's own state, and are read from the store at each use.</summary>
internal static class RecordStore
{
    /// <summary>The record as it is, even if it is missing or cannot be read.</summary>
    public static async Task<GrainState<Stored<T>>> LoadAsync<T>(this IGrainStorage storage, string name, GrainId key)
        where T : class
    {
        var state = new GrainState<Stored<T>>(new());
        await storage.ReadStateAsync(name, key, state);
        return state;
    }

    /// <summary>Null if there is none.</summary>
    /// <exception cref="StoreException">It is damaged, or from a newer release.</exception>
    public static async Task<T?> FindAsync<T>(this IGrainStorage storage, string name, GrainId key)
        where T : class => ValueOf(await storage.LoadAsync<T>(name, key), name, key);

    /// <param name="change">Takes the stored value, if any. Gives the new one, or null to leave it.</param>
    public static async Task UpdateAsync<T>(this IGrainStorage storage, string name, GrainId key, Func<T?, T?> change)
        where T : class
    {
        var state = await storage.LoadAsync<T>(name, key);
        if (change(ValueOf(state, name, key)) is { } value)
        {
            state.State = new Stored<T> { Value = value };
            await storage.WriteStateAsync(name, key, state);
        }
    }

    public static async Task DeleteAsync<T>(this IGrainStorage storage, string name, GrainId key)
        where T : class
    {
        if (await storage.LoadAsync<T>(name, key) is { RecordExists: true } state)
        {
            await storage.ClearStateAsync(name, key, state);
        }
    }

    private static T? ValueOf<T>(GrainState<Stored<T>> state, string name, GrainId key)
        where T : class => state.State!.Problem is { } problem
        ? throw new StoreException($"The stored {name} {key.Key.ToString().Split('/')[^1]} {problem}")
        : state.State.Value;
}
