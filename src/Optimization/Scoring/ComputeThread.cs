namespace Evacuation.Optimization.Scoring;

/// <summary>Runs work that may compute many static fields, away from the threads that carry messages.</summary>
internal static class ComputeThread
{
    private static readonly SemaphoreSlim Threads = new(Environment.ProcessorCount);

    /// <summary>Cancelling ends only the wait, so the work must change nothing that is stored.</summary>
    public static async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        await Threads.WaitAsync(cancellation);
        return await Task.Factory
            .StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation);

        T Work()
        {
            try
            {
                return work();
            }
            finally
            {
                Threads.Release();
            }
        }
    }
}
