using Evacuation.Grains.Telemetry;
using Evacuation.Optimization;
using Evacuation.Optimization.Tests;
using Evacuation.Simulation;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class SearchTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_grains_find_what_one_thread_finds()
    {
        await using var silo = await TestSilo.StartAsync(_folder, cores: 3);
        SearchSettings[] searches =
        [
            Iea,
            Iea with { Islands = 2, Cache = false },
            Iea with { Islands = 7, Topology = Topology.Complete, Migrants = 2 },
            Iea with { Topology = Topology.None },
            Iea with { Islands = 300, Evaluations = 4000, Population = 4, MigrationInterval = 1 },
            Iea with { Algorithm = Algorithm.Ea },
            Iea with { Algorithm = Algorithm.Greedy },
        ];

        await Task.WhenAll(searches.Select(async settings =>
        {
            var request = Small(settings);
            var findings = await silo.Experiments.FindAsync(request);

            var scenario = new Scenario(request.Plan, request.Settings);
            var islands = SerialSearch.Run(Search.For(settings, scenario), SerialSearch.Simulation(scenario));
            var best = islands.Select(island => island.Best!).MinBy(one => one.Score)!;
            Assert.Equal(islands.Select(island => island.History), findings.Histories);
            Assert.Equal(best.Score, findings.Winner.Score);
            Assert.Equal(best.Positions.Select(scenario.Perimeter.Round).Order(), findings.Winner.Positions);
            Assert.Equal(islands.Sum(island => island.Evaluations), findings.Evaluations);
        }));
    }

    [Fact]
    public async Task The_winner_is_tested_on_the_crowds_after_the_training_set()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var request = Small(Iea with { TestCrowds = 2500 }) with { KeepTestObjectives = true };
        var findings = await silo.Experiments.FindAsync(request);

        var (scenario, outcomes) = (new Scenario(request.Plan, request.Settings), new Outcome[2500]);
        new Simulator().Run(scenario, scenario.ExitCellsOf(findings.Winner.Positions), 3, outcomes, Cancellation);
        Assert.Equal(OutcomeSummary.Of(outcomes), findings.Test);
        Assert.Equal(outcomes.Select(outcome => outcome.Objective), findings.TestObjectives);
        Assert.Equal(5, findings.Finalists.DistinctBy(one => scenario.ExitCellsOf(one.Positions)).Count());
    }

    [Fact]
    public async Task Experiments_on_the_same_crowds_share_the_cache_and_others_do_not()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var (first, _) = await CostAsync(Small());
        var (again, cached) = await CostAsync(Small());
        var (uncached, all) = await CostAsync(Small(Iea with { Cache = false }));
        var (other, _) = await CostAsync(Small() with { Settings = Small().Settings with { CrowdSeed = 2 } });
        var (otherUncached, _) = await CostAsync(
            Small(Iea with { Cache = false }) with { Settings = Small().Settings with { CrowdSeed = 2 } });

        Assert.Equal((30, 3 * 1200 + 30), (cached, all));
        Assert.Equal([first, first, other], [again, uncached, otherUncached]);
        Assert.NotEqual(first, other);
        Assert.Equal(5, silo.Counter(TelemetryNames.Instruments.PlanLoads));

        async Task<(string, long)> CostAsync(ExperimentRequest request)
        {
            var before = silo.Counter(TelemetryNames.Instruments.Simulations);
            var findings = await silo.Experiments.FindAsync(request);
            return (findings.Bits(), silo.Counter(TelemetryNames.Instruments.Simulations) - before);
        }
    }
}
