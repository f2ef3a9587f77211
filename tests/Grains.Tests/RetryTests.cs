using Evacuation.Grains.Configuration;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class RetryTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FaultyStorage _storage;

    public RetryTests() => _storage = new FaultyStorage(_folder);

    public void Dispose()
    {
        _storage.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_score_that_is_not_a_number_fails_the_experiment()
    {
        await using var silo = await StartAsync();
        silo.AfterTrial = outcome => outcome with { Objective = double.NaN };

        var end = await silo.Experiments.EndOfAsync(await silo.Experiments.SubmitAsync(Small(), Cancellation));

        Assert.Equal(ExperimentState.Failed, end.State);
        Assert.Equal("A simulation scored NaN, which cannot be ranked.", end.Failure);
    }

    [Theory]
    [InlineData("island")]
    [InlineData("experiment")]
    public async Task An_unknown_fault_is_tried_a_few_times_and_then_reported(string record)
    {
        await using var silo = await StartAsync();
        var hold = silo.HoldAfter(trials: 0);
        var id = await silo.Experiments.SubmitAsync(Small(), Cancellation);
        _storage.Fault = name => name == record ? new FormatException("Odd.") : null;
        hold.Release();

        var end = await silo.Experiments.EndOfAsync(id);

        Assert.Equal((ExperimentState.Failed, "The storage failed 3 times: Odd."), (end.State, end.Failure));
    }

    [Fact]
    public async Task A_transient_fault_is_shown_and_outlasted()
    {
        await using var silo = await StartAsync();
        var expected = (await silo.Experiments.FindAsync(Small())).Bits();
        _storage.Fault = name => name == "island" ? new StoreFullException("It is full.") : null;
        var id = await silo.Experiments.SubmitAsync(Small(), Cancellation);

        var stalled = await silo.Jobs.WatchAsync(id, Cancellation)
            .FirstAsync(one => one.Waiting is not null, Cancellation);
        _storage.Fault = _ => null;

        Assert.Equal((ExperimentState.Running, "It is full."), (stalled.State, stalled.Waiting));
        Assert.Equal(expected, (await silo.Experiments.FindingsOfAsync(id)).Bits());
        Assert.Null((await silo.Jobs.StatusAsync(id, Cancellation)).Waiting);
    }

    [Fact]
    public async Task A_lack_of_memory_is_retried_and_explained_if_it_lasts()
    {
        await using var silo = await TestSilo.StartAsync(_folder, configure: services =>
            services.Configure<GrainOptions>(options => options.MaxAttempts = 6));
        var single = Small(Iea with { Islands = 1, Evaluations = 1, TestCrowds = 1, Cache = false });
        var failures = 0;
        silo.BeforeTrial = (_, _) => GC.KeepAlive(++failures <= 4 ? new byte[int.MaxValue] : null);
        Assert.Equal(1, (await silo.Experiments.FindAsync(single)).Evaluations);

        silo.BeforeTrial = (_, _) => GC.KeepAlive(new byte[int.MaxValue]);
        var end = await silo.Experiments.EndOfAsync(await silo.Experiments.SubmitAsync(single, Cancellation));

        Assert.Matches(@"failed 6 times: A silo ran out of its [\d,]+ MB of memory", end.Failure);
    }

    [Fact]
    public async Task Submitting_twice_under_one_id_runs_one_experiment()
    {
        await using var silo = await StartAsync();

        await silo.Jobs.SubmitAsync("Mine", Small(), Cancellation);
        await silo.Jobs.SubmitAsync("mine", Small(), Cancellation);
        await silo.Experiments.FindingsOfAsync("mine");

        Assert.Equal("mine", Assert.Single(await silo.Jobs.ListAsync(Cancellation)).Id);
        Assert.Equal(1200, silo.Counter(TelemetryNames.Instruments.Evaluations));
        await Assert.ThrowsAsync<InputException>(
            () => silo.Jobs.SubmitAsync("mine", Small(Iea with { Seed = 2 }), Cancellation));
        await Assert.ThrowsAsync<InputException>(() => silo.Jobs.SubmitAsync("../mine", Small(), Cancellation));
    }

    [Fact]
    public async Task An_island_that_runs_after_its_experiment_has_ended_stores_nothing()
    {
        await using var silo = await StartAsync();
        await silo.Jobs.SubmitAsync("done", Small(Iea with { Islands = 1 }), Cancellation);
        await silo.Experiments.FindingsOfAsync("done");
        var key = IslandKey.Of(ExperimentInputs.Of(Small(Iea with { Islands = 1 })).KeyFor("done"), 0);

        // As the stale experiment of a silo that has thawed would.
        var report = await silo.Jobs.Services.GetRequiredService<IGrainFactory>().GetGrain<IIslandGrain>(key)
            .Run(TimeSpan.FromSeconds(20), null);

        Assert.True(report!.Evaluations > 0);
        Assert.Empty(Directory.GetFiles(_folder["experiments/done"], "island*"));
    }

    private Task<TestSilo> StartAsync() => TestSilo.StartAsync(_folder, configure: services =>
        _storage.Install(services.Configure<GrainOptions>(options => options.MaxAttempts = 3)));
}
