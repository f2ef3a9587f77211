using Evacuation.Contracts.Jobs;
using Evacuation.Grains;
using Evacuation.Grains.Messages;

namespace Evacuation.Silo.Jobs;

/// <summary>
/// The life cycle of one job's grain, whatever its kind. The grains' interfaces cannot share a base, because the
/// interface that declares a call is part of its name on the wire.
/// </summary>
/// <param name="Wait">Returns when the job stops running, or after the given time.</param>
/// <param name="Unreadable">The status to list when the record cannot be read, given why.</param>
internal sealed record JobEndpoint(
    Func<Task<IJobStatus?>> Status,
    Func<TimeSpan, Task> Wait,
    Func<Task<IJobStatus>> Cancel,
    Func<Task<IJobStatus>> Resume,
    Func<Task> Delete,
    Func<string, IJobStatus> Unreadable)
{
    private const string NoName = "(unreadable)";

    public static JobEndpoint Of(IExperimentGrain grain) => new(
        async () => await grain.GetStatus(),
        grain.Wait,
        async () => await grain.Cancel(),
        async () => await grain.Resume(),
        grain.Delete,
        cause => new ExperimentStatus(
            grain.GetPrimaryKeyString(), ExperimentState.Failed, NoName, default, 0, DateTimeOffset.UnixEpoch)
        {
            Failure = cause,
        });

    public static JobEndpoint Of(IStudyGrain grain) => new(
        async () => await grain.GetStatus(),

        // Silos of the first release have no call to wait for a study.
        Task.Delay,
        async () => await grain.Cancel(),
        async () => await grain.Resume(),
        grain.Delete,
        cause => new StudyStatus(
            grain.GetPrimaryKeyString(), ExperimentState.Failed, NoName, DateTimeOffset.UnixEpoch, 0)
        {
            Failure = cause,
        });

    public static JobEndpoint Of(IRangeGrain grain) => new(
        async () => await grain.GetStatus(),
        Task.Delay,
        async () => await grain.Cancel(),
        async () => await grain.Resume(),
        grain.Delete,
        cause => new RangeStatus(grain.GetPrimaryKeyString(), ExperimentState.Failed, DateTimeOffset.UnixEpoch, [])
        {
            Failure = cause,
        });
}
