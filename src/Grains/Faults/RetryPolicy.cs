using System.Diagnostics;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Telemetry;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Evacuation.Grains.Faults;

/// <summary>
/// Retries one piece of work's calls: after transient faults for as long as they last, and after unknown ones a bounded
/// number of times. It remembers why the work is stalled, so each job and island has its own.
/// </summary>
internal sealed partial class RetryPolicy(Metrics metrics, IOptions<GrainOptions> options, ILogger<RetryPolicy> logger)
{
    private const int MaxBatchFailures = 3;
    private const int FailuresPerWarning = 20;
    private static readonly TimeSpan StalledAfter = TimeSpan.FromSeconds(2);

    // Longer than any attempt takes to time out. One that has run this long without failing is making progress.
    private static readonly TimeSpan RecoveredAfter = TimeSpan.FromSeconds(35);
    private volatile Failure? _stall;

    /// <summary>The fault that keeps a call from succeeding, if there is one.</summary>
    public string? Stall =>
        _stall is { } stall && Stopwatch.GetElapsedTime(stall.Time) < RecoveredAfter ? stall.Cause : null;

    /// <summary>Cancelling abandons the attempt that is under way.</summary>
    /// <param name="operation">One of <see cref="TelemetryNames.Operations"/>.</param>
    /// <exception cref="WorkFailedException">An unknown fault keeps coming back.</exception>
    public Task<T> RunAsync<T>(string operation, Func<Task<T>> call, CancellationToken cancellation) =>
        RetryAsync(operation, () => call().WaitAsync(cancellation), cancellation);

    /// <inheritdoc cref="RunAsync{T}"/>
    public Task RunAsync(string operation, Func<Task> call, CancellationToken cancellation) =>
        RunAsync(operation, () => call().WithResultAsync(), cancellation);

    /// <summary>As <see cref="RunAsync{T}"/>, but cancelling waits for the attempt that is under way.</summary>
    public Task<T> RunToEndAsync<T>(string operation, Func<Task<T>> call, CancellationToken cancellation) =>
        RetryAsync(operation, call, cancellation);

    /// <summary>
    /// For calls that write a grain's own record. Cancelling waits for the attempt, so no write is left running.
    /// </summary>
    /// <exception cref="Orleans.Storage.InconsistentStateException">
    /// The store holds another version of the record, so the caller must start again from there.
    /// </exception>
    public Task WriteAsync(string operation, Func<Task> call, CancellationToken cancellation) =>
        RetryAsync(operation, () => call().WithResultAsync(), cancellation, stopsAtConflict: true);

    private async Task<T> RetryAsync<T>(
        string operation, Func<Task<T>> call, CancellationToken cancellation, bool stopsAtConflict = false)
    {
        var (start, failures, unknown, isExhausted) = (Stopwatch.GetTimestamp(), 0, 0, false);
        try
        {
            return await BackOff.RetryAsync(call, ShouldRetry, cancellation);
        }
        catch (Exception exception) when (isExhausted)
        {
            var what = operation == TelemetryNames.Operations.Batch ? "A batch of simulations" : $"The {operation}";
            throw new WorkFailedException($"{what} failed {unknown} times: {Fault.Describe(exception)}");
        }
        finally
        {
            _stall = failures > 0 ? null : _stall;
        }

        bool ShouldRetry(Exception exception)
        {
            if (Fault.PermanentCause(exception) is not null
                || (stopsAtConflict && exception is Orleans.Storage.InconsistentStateException))
            {
                return false;
            }

            var limit = exception is BatchFailedException ? MaxBatchFailures : options.Value.MaxAttempts;
            isExhausted = !Fault.IsTransient(exception) && ++unknown >= limit;
            var isWorthAWarning = ++failures % FailuresPerWarning == 0 || isExhausted;
            LogFailure(isWorthAWarning ? LogLevel.Warning : LogLevel.Debug, operation, failures, exception);
            if (!isExhausted)
            {
                metrics.Retried(operation);
            }

            if (Stopwatch.GetElapsedTime(start) > StalledAfter)
            {
                _stall = new Failure(Fault.Describe(exception), Stopwatch.GetTimestamp());
            }

            return !isExhausted;
        }
    }

    [LoggerMessage("The {Operation} has failed {Failures} times in a row.")]
    private partial void LogFailure(LogLevel level, string operation, int failures, Exception exception);

    private sealed record Failure(string Cause, long Time);
}
