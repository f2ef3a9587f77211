using System.Runtime.CompilerServices;

namespace Evacuation.Grains.Faults;

internal static class TaskHelpers
{
    /// <summary>Waits for a task without taking on its failure. False if the time runs out first.</summary>
    public static async Task<bool> EndsWithinAsync(this Task task, TimeSpan time, CancellationToken cancellation)
    {
        await task.WaitAsync(time, cancellation).IgnoringFailure();
        if (!task.IsCompleted)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return task.IsCompleted;
    }

    /// <summary>Awaits the end of a task, however it ends, and stays on the grain's scheduler.</summary>
    public static ConfiguredTaskAwaitable IgnoringFailure(this Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    /// <summary>Lets a task with no result go where one with a result is wanted.</summary>
    public static async Task<bool> WithResultAsync(this Task task)
    {
        await task;
        return true;
    }

    /// <summary>
    /// Runs a body for each index, so many at a time. The first failure stops the rest, and is thrown.
    /// </summary>
    public static async Task ForEachAsync(
        int count, int atOnce, Func<int, CancellationToken, Task> body, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var next = -1;
        await Task.WhenAll(Enumerable.Range(0, Math.Min(count, atOnce)).Select(_ => WorkAsync()));

        async Task WorkAsync()
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    stop.Token.ThrowIfCancellationRequested();
                    await body(index, stop.Token);
                }
            }
            catch
            {
                await stop.CancelAsync();
                throw;
            }
        }
    }
}
