using Evacuation.Grains;

namespace Evacuation.Contracts.Jobs;

/// <summary>Where a stored job stands: an experiment, a study or a range of counts.</summary>
public interface IJobStatus
{
    string Id { get; }

    ExperimentState State { get; }

    DateTimeOffset Created { get; }

    /// <summary>The share that is done, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>The time spent running, without the pauses.</summary>
    TimeSpan Elapsed { get; }

    /// <summary>Why it failed.</summary>
    string? Failure { get; }

    /// <summary>Why a running job is making no progress, such as a full store. It carries on by itself.</summary>
    string? Waiting { get; }
}
