namespace Evacuation.Grains.Storage;

/// <summary>
/// The ids of the listed experiments. Grain storage cannot be enumerated, so each store keeps this too.
/// </summary>
internal interface ICatalog
{
    Task AddAsync(string id);

    /// <summary>Called last when an experiment is deleted, whether it was listed or not.</summary>
    Task RemoveAsync(string id);

    Task<IReadOnlyList<string>> ListAsync();
}
