using Evacuation.Grains.Dispatch;
using Evacuation.Grains.Telemetry;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

/// <summary>One experiment's trouble is no other's.</summary>
public sealed class IsolationTests : IDisposable
{
    private const long Marked = 99;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_batch_that_always_fails_ends_its_experiment_with_the_reason()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        silo.BeforeTrial = (scenario, _) =>
        {
            if (scenario.Settings.CrowdSeed == Marked)
            {
                throw new ArithmeticException("Bad sum.");
            }
        };
        var id = await silo.Experiments.SubmitAsync(Mark(Small()), Cancellation);

        Assert.Equal(1200, (await silo.Experiments.FindAsync(Small())).Evaluations);
        var end = await silo.Experiments.EndOfAsync(id);
        Assert.Equal(
            (ExperimentState.Failed, "A batch of simulations failed 3 times: Bad sum."), (end.State, end.Failure));

        // Once the cause is gone it resumes, and a single failure is only retried.
        var trials = 0;
        silo.BeforeTrial = (_, _) => ArgumentOutOfRangeException.ThrowIfEqual(Interlocked.Increment(ref trials), 50);
        await silo.Experiments.ResumeAsync(id, Cancellation);
        Assert.Equal(1200, (await silo.Experiments.FindingsOfAsync(id)).Evaluations);
    }

    [Fact]
    public async Task A_small_experiment_passes_one_with_a_thousand_islands()
    {
        await using var silo = await TestSilo.StartAsync(_folder, cores: 1);
        var hold = silo.HoldAfter(trials: 2000);
        var large = await silo.Experiments.SubmitAsync(
            Small(Iea with { Islands = 1000, Population = 100, Evaluations = 1_000_000_000, Cache = false }),
            Cancellation);
        await hold.Reached;
        Assert.InRange(silo.Counter(TelemetryNames.Instruments.QueueDepth), 1, BatchSizing.Window(1));
        var small = await silo.Experiments.SubmitAsync(Small(Iea with { Evaluations = 300 }), Cancellation);
        hold.Release();

        // Waiting in line behind the large one, each of its ten generations would take 100,000 evaluations.
        await silo.Experiments.FindingsOfAsync(small);
        Assert.InRange((await silo.Experiments.CancelAsync(large, Cancellation)).Evaluations, 0, 300_000);
    }

    [Fact]
    public async Task Simulations_that_outlast_a_call_hold_up_nobody_and_run_once()
    {
        await using var silo = await TestSilo.StartAsync(_folder, cores: 1);
        var (hold, trials) = (new Hold(), 0);
        silo.BeforeTrial = (scenario, cancellation) =>
        {
            if (scenario.Settings.CrowdSeed == Marked)
            {
                trials++;
                hold.Wait(cancellation);
            }
        };
        var huge = Mark(Small(Iea with { Islands = 1, Evaluations = 1, TestCrowds = 1 }));
        var settings = huge.Settings with { TrainingCrowds = 1, People = new(300, 300), TimeLimit = 100_000 };
        var id = await silo.Experiments.SubmitAsync(huge with { Settings = settings }, Cancellation);
        await hold.Reached;

        Assert.Equal(1200, (await silo.Experiments.FindAsync(Small())).Evaluations);
        await silo.Experiments.WatchAsync(id, Cancellation)
            .FirstAsync(status => status.Elapsed.TotalSeconds > 3, Cancellation);
        hold.Release();
        await silo.Experiments.FindingsOfAsync(id);
        Assert.Equal(2, trials);
    }

    private static ExperimentRequest Mark(ExperimentRequest request) =>
        request with { Settings = request.Settings with { CrowdSeed = Marked } };
}
