using System.Diagnostics;
using Evacuation.Contracts.Jobs;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Storage;
using Evacuation.Grains.Telemetry;
using Microsoft.Extensions.Logging;

namespace Evacuation.Grains.Jobs;

/// <summary>Takes one running job to its end, and keeps its record up to date on the way.</summary>
internal abstract partial class JobRunner<TRecord, TStatus>(
    GrainId grain, StoredRecord<TRecord> slot, JobServices services)
    where TRecord : class, IJobRecord<TRecord, TStatus>
    where TStatus : class, IJobStatus
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TimeSpan _elapsedBefore = slot.Value!.Status.Elapsed;
    private Task _lastWrite = Task.CompletedTask;
    private TStatus? _end;

    public TStatus Status => _end ?? Snapshot(ExperimentState.Running).Status;

    /// <summary>Set if the job failed and the store would not even take that.</summary>
    public TStatus? UnsavedFailure { get; private set; }

    protected TRecord Record { get; set; } = slot.Value!;

    protected RetryPolicy Retry { get; } = services.NewRetryPolicy();

    protected JobServices Services => services;

    /// <summary>The record with the progress that has been made since it was set.</summary>
    protected virtual TRecord Latest => Record;

    /// <summary>Why the work is making no progress, if it knows.</summary>
    protected abstract string? Waiting { get; }

    /// <summary>When stopped, or when another has written the record, leaves the job to a later runner.</summary>
    public virtual async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            var work = await SuperviseAsync(cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (work.Exception?.InnerException is Orleans.Storage.InconsistentStateException)
            {
                return;
            }

            var failure = work.Exception?.InnerException is { } thrown ? Fault.Describe(thrown) : null;
            var state = work.IsCompletedSuccessfully ? ExperimentState.Completed
                : failure is null ? ExperimentState.Cancelled
                : ExperimentState.Failed;
            await Retry.WriteAsync(TelemetryNames.Operations.Storage, () => EndAsync(state, failure), cancellation);
        }
        catch (Exception exception)
        {
            if (Fault.PermanentCause(exception) is { } cause)
            {
                await StopPartsAsync();
                UnsavedFailure = Snapshot(ExperimentState.Failed, cause.Message).Status;
                LogEnd(services.Logger, LogLevel.Error, UnsavedFailure.Id, UnsavedFailure.State, cause.Message);
            }
            else if (cancellation.IsCancellationRequested && _end is null)
            {
                await WriteAsync(ExperimentState.Running).IgnoringFailure();
            }
        }
    }

    /// <summary>Stops the job's parts first, so that whoever takes it over finds their last checkpoints.</summary>
    public virtual async Task EndAsync(ExperimentState state, string? failure = null)
    {
        if (state != ExperimentState.Completed)
        {
            await StopPartsAsync();
        }

        await WriteAsync(state, failure);
        _end = slot.Value!.Status;
        await services.Lease.ReleaseAsync(grain);
        LogEnd(services.Logger, failure is null ? LogLevel.Information : LogLevel.Error, _end.Id, state, failure);
    }

    /// <summary>Does whatever is left of the job. It may be stopped at any point, and called again.</summary>
    protected abstract Task WorkAsync(CancellationToken cancellation);

    /// <summary>Stops the grains that work for the job, as far as they can be reached.</summary>
    protected abstract Task StopPartsAsync();

    protected Task SaveAsync(CancellationToken cancellation) =>
        Retry.WriteAsync(TelemetryNames.Operations.Storage, () => WriteAsync(ExperimentState.Running), cancellation);

    [LoggerMessage("{Id} is {State}. {Failure}")]
    private static partial void LogEnd(
        ILogger logger, LogLevel level, string id, ExperimentState state, string? failure);

    /// <summary>Stores the progress now and then, until the work ends or another process asks to cancel it.</summary>
    /// <returns>The work, which has ended.</returns>
    private async Task<Task> SuperviseAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = WorkAsync(stop.Token);
        try
        {
            while (!await work.EndsWithinAsync(services.Options.Value.CheckpointInterval, cancellation)
                && !services.Lease.IsAskedToCancel(grain))
            {
                await SaveAsync(cancellation);
            }
        }
        finally
        {
            await stop.CancelAsync();
            await work.IgnoringFailure();
        }

        return work;
    }

    private TRecord Snapshot(ExperimentState state, string? failure = null) => Latest.With(new JobState(
        state,
        _elapsedBefore + Stopwatch.GetElapsedTime(_start),
        failure,
        state == ExperimentState.Running ? Retry.Stall ?? Waiting : null));

    // The work and its supervision both write the record, so writes take turns.
    private Task WriteAsync(ExperimentState state, string? failure = null)
    {
        return _lastWrite = WriteAfterAsync(_lastWrite);

        async Task WriteAfterAsync(Task previous)
        {
            await previous.IgnoringFailure();
            Record = Latest;
            await slot.WriteAsync(Snapshot(state, failure));
        }
    }
}
