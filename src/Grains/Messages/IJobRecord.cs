using Evacuation.Contracts.Jobs;

namespace Evacuation.Grains.Messages;

/// <summary>The part of a status that the life cycle sets, whatever the kind of job.</summary>
internal readonly record struct JobState(
    ExperimentState State, TimeSpan Elapsed, string? Failure = null, string? Waiting = null);

/// <summary>The stored record of a job. Until it exists, the job does not.</summary>
internal interface IJobRecord<out TSelf, out TStatus>
    where TStatus : IJobStatus
{
    TStatus Status { get; }

    TSelf With(JobState state);
}
