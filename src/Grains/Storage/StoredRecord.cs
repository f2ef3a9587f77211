using Evacuation.Grains.Faults;

namespace Evacuation.Grains.Storage;

/// <summary>One stored record of a grain.</summary>
/// <param name="description">What messages call it.</param>
internal sealed class StoredRecord<T>(IPersistentState<Stored<T>> state, string description)
    where T : class
{
    public bool Exists => state.RecordExists;

    /// <summary>Null if there is none, or if it cannot be read.</summary>
    public T? Readable => state.State.Value;

    /// <summary>Null if there is none.</summary>
    /// <exception cref="StoreException">It is damaged, or from a newer release.</exception>
    public T? Value => state.State.Problem is { } problem
        ? throw new StoreException($"The stored {description} {problem}")
        : Readable;

    public Task ReloadAsync() => state.ReadStateAsync();

    /// <summary>If this fails, the record may or may not have been written: reload before relying on it.</summary>
    public Task WriteAsync(T value)
    {
        state.State = new Stored<T> { Value = value };
        return state.WriteStateAsync();
    }

    public async Task DeleteAsync()
    {
        await ReloadAsync();
        if (Exists)
        {
            await state.ClearStateAsync();
        }
    }
}
