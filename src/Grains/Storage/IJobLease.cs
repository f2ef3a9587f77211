namespace Evacuation.Grains.Storage;

internal enum LeaseHolder
{
    /// <summary>The process that was driving it has ended.</summary>
    Nobody,

    /// <summary>This silo, or this cluster.</summary>
    Us,

    /// <summary>Another process that uses the same data folder.</summary>
    Other,
}

/// <summary>
/// Responsibility for driving a grain's work to its end. A cluster takes it with a reminder, which outlives every
/// silo. An embedded silo takes it with a file lock, which ends with the process.
/// </summary>
internal interface IJobLease
{
    LeaseHolder HolderOf(GrainId grain);

    /// <summary>False if another process has it. Safe to repeat.</summary>
    Task<bool> TryTakeAsync(GrainId grain);

    Task ReleaseAsync(GrainId grain);

    /// <summary>Leaves a request for the other process, which no message can reach.</summary>
    void AskToCancel(GrainId grain);

    bool IsAskedToCancel(GrainId grain);
}
