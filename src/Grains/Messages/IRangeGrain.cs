using Evacuation.Contracts.Jobs;

namespace Evacuation.Grains.Messages;

/// <summary>
/// A range of counts, keyed by its id or by its <see cref="RangeId.StoredName"/>. Every call is safe to repeat.
/// </summary>
[Alias("range")]
internal interface IRangeGrain : IGrainWithStringKey
{
    /// <summary>Stores and lists the range, once its experiments have been submitted.</summary>
    [Alias("submit")]
    Task Submit();

    /// <summary>Null if there is no such range.</summary>
    [Alias("status")]
    Task<RangeStatus?> GetStatus();

    [Alias("cancel"), ResponseTimeout("00:00:30")]
    Task<RangeStatus> Cancel();

    [Alias("resume"), ResponseTimeout("00:00:30")]
    Task<RangeStatus> Resume();

    [Alias("delete"), ResponseTimeout("00:00:30")]
    Task Delete();
}
