using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>Simulates the test crowds on every core, without a silo.</summary>
internal static class CrowdRunner
{
    // Each batch computes the static field again, so there are only enough to share out and to show progress.
    private const int BatchesPerCore = 16;
    private const int SmallestBatch = 4;

    public static Outcome[] Run(
        Scenario scenario,
        ExitCells exits,
        ExitClosure? closure,
        int crowds,
        Action<WorkProgress> report,
        CancellationToken cancellation)
    {
        var outcomes = new Outcome[crowds];
        var size = Math.Max(SmallestBatch, crowds / (Environment.ProcessorCount * BatchesPerCore));
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        using var simulators = new ThreadLocal<Simulator>(() => new Simulator());
        var finished = 0;
        Parallel.For(0, (crowds + size - 1) / size, options, index =>
        {
            var first = index * size;
            var batch = outcomes.AsSpan(first, Math.Min(size, crowds - first));
            var crowd = scenario.Settings.TrainingCrowds + first;
            simulators.Value!.Run(scenario, exits, closure, crowd, batch, cancellation);
            var done = Interlocked.Add(ref finished, batch.Length);
            report(new WorkProgress(done / (double)crowds, $"{done:N0} of {crowds:N0} crowds"));
        });
        return outcomes;
    }
}
