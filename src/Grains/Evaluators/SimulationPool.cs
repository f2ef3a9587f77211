using Evacuation.Simulation;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Evacuation.Grains;

/// <summary>A silo's bounded queue of batches, and the threads that work it off.</summary>
internal sealed partial class SimulationPool : IDisposable
{
    private const int MostWindows = 64;
    private static readonly TimeSpan Abandonment = TimeSpan.FromSeconds(10);

    private readonly Dictionary<Guid, Job> _jobs = [];
    private readonly Metrics _metrics;
    private readonly ILogger _logger;
    private readonly CancellationToken _stopping;

    // A simulation cannot be paused, and on a huge plan it takes seconds. Those get threads of their own, so that the
    // operating system shares the cores between them and the quick ones.
    private readonly Crew _quick, _slow;

    public SimulationPool(
        IOptions<GrainOptions> options,
        Func<Simulate> newSimulator,
        Metrics metrics,
        IHostApplicationLifetime lifetime,
        ILogger<SimulationPool> logger)
    {
        Cores = options.Value.Cores;
        (_metrics, _logger, _stopping) = (metrics, logger, lifetime.ApplicationStopping);
        (_quick, _slow) = (new Crew(Cores, newSimulator, metrics), new Crew(Cores, newSimulator, metrics));
        metrics.ObserveCores(Cores);
    }

    public int Cores { get; }

    /// <summary>How many batches keep a silo's cores busy while the next is on its way.</summary>
    public static int Window(int cores) => cores + 1;

    /// <summary>Starts a batch, or finds it again, and waits a while for it.</summary>
    public async Task<BatchReply> RunAsync(Batch batch, Scenario scenario, TimeSpan wait)
    {
        _stopping.ThrowIfCancellationRequested();
        if (Admit(batch, scenario, wait) is not { } job)
        {
            return new BatchReply(BatchState.Refused, Cores);
        }

        if (!await job.Outcomes.EndsWithinAsync(wait, _stopping))
        {
            return new BatchReply(BatchState.Pending, Cores);
        }

        Remove(batch.Id, job);
        if (job.Outcomes.Exception?.InnerException is { } failure)
        {
            LogFailure(failure, batch.Run);
            return new BatchReply(BatchState.Failed, Cores, Failure: Fault.Describe(failure))
            {
                IsOutOfMemory = failure is OutOfMemoryException,
            };
        }

        return new BatchReply(BatchState.Done, Cores, OutcomeCodec.Encode(await job.Outcomes));
    }

    public void Dispose()
    {
        _quick.Dispose();
        _slow.Dispose();
    }

    private Job? Admit(Batch batch, Scenario scenario, TimeSpan wait)
    {
        Job job;
        lock (_jobs)
        {
            if (_jobs.TryGetValue(batch.Id, out var known))
            {
                known.AbandonAfter(wait + Abandonment);
                return known;
            }

            // Guests get only the room that our own islands leave, so a busy cluster sends few batches abroad.
            if (_jobs.Count >= Window(Cores) * (batch.IsGuest ? 1 : MostWindows))
            {
                return null;
            }

            _jobs.Add(batch.Id, job = new Job(batch, scenario, _stopping));
            job.AbandonAfter(wait + Abandonment);
        }

        _metrics.QueueChanged(+1);
        job.WhenAbandoned(() => Remove(batch.Id, job));
        (Workload.Of(scenario, batch.Trials[0]) > Workload.LargestBatch ? _slow : _quick).Add(job);
        return job;
    }

    private void Remove(Guid id, Job job)
    {
        lock (_jobs)
        {
            if (_jobs.GetValueOrDefault(id) != job || !_jobs.Remove(id))
            {
                return;
            }
        }

        _metrics.QueueChanged(-1);

        // Never under the lock: disposing waits for the cancellation callback, which takes the lock.
        // An abandoned batch is not disposed, because its threads may still need its token.
        if (job.Outcomes.IsCompleted)
        {
            job.Dispose();
        }
    }

    [LoggerMessage(LogLevel.Error, "A batch of {Run} failed.")]
    private partial void LogFailure(Exception exception, string run);
}
