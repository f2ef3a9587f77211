using Evacuation.Grains.Messages;

namespace Evacuation.Grains.Configuration;

/// <summary>How a silo does its work. Nothing here changes a result.</summary>
internal sealed class GrainOptions
{
    /// <summary>How many threads simulate.</summary>
    public int Cores { get; set; } = Environment.ProcessorCount;

    /// <summary>How many scores the silo remembers, at about 150 bytes each.</summary>
    public int CachedScores { get; set; } = 65_536;

    /// <summary>
    /// How often an island is stored. With hundreds of islands it is longer: see <see cref="IslandIntervals"/>.
    /// </summary>
    public TimeSpan CheckpointInterval { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>The memory that jobs may take. The rest of the heap is for Orleans and for garbage.</summary>
    public long MemoryMegabytes { get; set; } =
        Math.Max(16, (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20) * 4 / 5 - 40);

    /// <summary>How often a call is tried when its fault is not known to pass.</summary>
    public int MaxAttempts { get; set; } = 16;

    /// <summary>The first value that is out of range, if any.</summary>
    public string? Problem => this switch
    {
        { Cores: < 1 or > 4096 } => $"Cores must be from 1 to 4096, but is {Cores}.",
        { MemoryMegabytes: < 1 or > 1 << 30 } => $"MemoryMegabytes must be from 1 to 2^30, but is {MemoryMegabytes}.",
        { MaxAttempts: < 1 } => $"MaxAttempts must be at least 1, but is {MaxAttempts}.",
        { CachedScores: < 16 } => $"CachedScores must be at least 16, but is {CachedScores}.",
        { CheckpointInterval.TotalSeconds: < 0.001 or > 3600 } =>
            $"CheckpointInterval must be from 1 ms to an hour, but is {CheckpointInterval}.",
        _ => null,
    };
}
