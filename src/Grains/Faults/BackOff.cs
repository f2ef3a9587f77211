using Polly;

namespace Evacuation.Grains.Faults;

/// <summary>The one retry loop: from 50 ms, doubling to 2 s, with jitter so that callers spread out.</summary>
internal static class BackOff
{
    private static readonly ResiliencePropertyKey<Func<Exception, bool>> ShouldRetry = new(nameof(ShouldRetry));

    private static readonly ResiliencePipeline Pipeline = new ResiliencePipelineBuilder()
        .AddRetry(new()
        {
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(50),
            MaxDelay = TimeSpan.FromSeconds(2),
            UseJitter = true,
            ShouldHandle = attempt => ValueTask.FromResult(
                attempt.Outcome.Exception is { } exception
                && !attempt.Context.CancellationToken.IsCancellationRequested
                && attempt.Context.Properties.GetValue(ShouldRetry, _ => false)(exception)),
        })
        .Build();

    /// <summary>Cancelling ends the retries, but waits for the attempt that is under way.</summary>
    public static async Task<T> RetryAsync<T>(
        Func<Task<T>> call, Func<Exception, bool> shouldRetry, CancellationToken cancellation)
    {
        // Most calls succeed at once, and compiling Polly's generic code for them would slow every start.
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return await call();
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            return await RetryAfterAsync(exception, call, shouldRetry, cancellation);
        }
    }

    private static async Task<T> RetryAfterAsync<T>(
        Exception first, Func<Task<T>> call, Func<Exception, bool> shouldRetry, CancellationToken cancellation)
    {
        var attempts = 0;

        // A grain's code must stay on the grain's scheduler.
        var context = ResilienceContextPool.Shared.Get(continueOnCapturedContext: true, cancellation);
        context.Properties.Set(ShouldRetry, shouldRetry);
        try
        {
            return await Pipeline.ExecuteAsync(
                _ => new ValueTask<T>(attempts++ == 0 ? Task.FromException<T>(first) : call()), context);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }
    }
}
