using System.Text.Json;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Optimization.Searches;
using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;

namespace Evacuation.Optimization.Tests;

public sealed class AskAndTellTests
{
    private static readonly Scenario Room = SerialSearch.SmallRoom;

    public AskAndTellTests() => AlgorithmRegistry.Add(typeof(Sweep));

    [Fact]
    public async Task The_host_ends_an_algorithm_at_its_budget_and_keeps_its_best()
    {
        var findings = await FindAsync(Sweeping(exits: 1) with { Evaluations = 11 });

        var asked = Enumerable.Range(0, 11).Select(metres => new double[] { metres }).ToList();
        var scores = SerialSearch.Simulation(Room)(new Proposal(asked, 0, Room.Settings.TrainingCrowds));
        Assert.Equal(11, findings.Evaluations);
        Assert.Equal(scores.Min(), findings.Winner.Score);
    }

    [Fact]
    public void A_restored_island_asks_for_what_comes_next()
    {
        var search = Search.For(Sweeping(exits: 1), Room);
        var first = new Island(search, 0);
        first.Accept(first.Propose(), [3, 2, 1]);
        first.Propose();

        var restored = new Island(search, 0, first.Save());

        Assert.Equal([[3.0], [4.0], [5.0]], restored.Propose().Placements);
    }

    [Fact]
    public async Task A_wrong_placement_fails_the_search_in_the_algorithm_s_name()
    {
        var error = await Assert.ThrowsAsync<InputException>(() => FindAsync(Sweeping(exits: 2)));

        Assert.Equal("The algorithm \"sweep\": island 0: It asked for 1 exits, and not 2.", error.Message);
    }

    [Theory]
    [InlineData(typeof(string), "needs a name")]
    [InlineData(typeof(NoAlgorithm), "implements ISearchAlgorithm")]
    [InlineData(typeof(SecondSweep), "Another algorithm is called \"sweep\"")]
    [InlineData(typeof(SecondRacing), "Another algorithm is called \"racing\"")]
    public void A_class_that_cannot_serve_is_refused(Type type, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => AlgorithmRegistry.Add(type)).Cause);

    [Fact]
    public void A_fitness_dominates_only_what_it_beats_and_nowhere_trails()
    {
        Assert.True(new Fitness(1, 2).Dominates(new Fitness(1, 3)));
        Assert.False(new Fitness(1, 2).Dominates(new Fitness(1, 2)));
        Assert.False(new Fitness(1, 4).Dominates(new Fitness(2, 3)));
    }

    [Fact]
    public async Task A_search_scores_on_weighted_scenarios()
    {
        var scenarios = DesignScenarioSet.MeanOf(DesignScenario.AllOpen with { Weight = 3 }, new ExitCloses(0, 2));
        var settings = new SearchSettings { Algorithm = Algorithm.Ea, Exits = 2, Population = 4, Evaluations = 12 };

        var winner = (await SerialRunner.RunAsync(
            Search.For(settings, Room, scenarios), TestContext.Current.CancellationToken)).Winner;

        var scores = scenarios.Scenarios.Select(scenario =>
        {
            var (open, closure) = scenario.ExitsIn(Room, Placement.At(winner.Positions));
            var outcomes = new Outcome[Room.Settings.TrainingCrowds];
            new Simulator().Run(Room, open, closure, 0, outcomes);
            return Outcome.MeanObjective(outcomes);
        }).ToList();
        Assert.NotEqual(scores[0], scores[1]);
        Assert.Equal((3 * scores[0] + scores[1]) / 4, winner.Score);
    }

    [Fact]
    public async Task A_search_simulates_with_the_scenario_s_own_model()
    {
        var room = new Scenario(Room.Plan, Room.Settings) { Model = new LowestCellWins() };

        var findings = await SerialRunner.RunAsync(
            Search.For(Sweeping(exits: 1) with { Evaluations = 9 }, room), TestContext.Current.CancellationToken);

        Assert.Equal([0.0], findings.Winner.Positions);
        Assert.Equal(LowestCellWins.Time, findings.Test.LastExitTime.Mean);
    }

    private static SearchSettings Sweeping(int exits) =>
        new() { AlgorithmName = "sweep", Exits = exits, Islands = 1, TestCrowds = 2 };

    private static Task<Grains.Findings> FindAsync(SearchSettings settings) =>
        SerialRunner.RunAsync(Search.For(settings, Room), TestContext.Current.CancellationToken);

    /// <summary>Tries one exit at each metre, three at a time, for ever.</summary>
    [SearchAlgorithm("sweep")]
    public class Sweep(IslandContext context) : ISearchAlgorithm
    {
        private int _next = context.Saved?.GetInt32() ?? 0;

        public IReadOnlyList<Placement> Ask() => [Placement.At(_next++), Placement.At(_next++), Placement.At(_next++)];

        public void Tell(IReadOnlyList<Fitness> fitness) => Assert.Equal(3, fitness.Count);

        public JsonElement Save() => JsonSerializer.SerializeToElement(_next);
    }

    [SearchAlgorithm("sweep")]
    public sealed class SecondSweep(IslandContext context) : Sweep(context);

    [SearchAlgorithm("racing")]
    public sealed class SecondRacing(IslandContext context) : Sweep(context);

    [SearchAlgorithm("none")]
    public sealed class NoAlgorithm;

    private sealed class LowestCellWins : ICrowdModel, ICrowdSimulator
    {
        public const double Time = 7;

        public ICrowdSimulator CreateSimulator() => this;

        public void Run(
            Scenario scenario,
            ExitCells exits,
            ExitClosure? closure,
            int firstCrowd,
            Span<Outcome> outcomes,
            CancellationToken cancellation) =>
            outcomes.Fill(default(Outcome) with { People = 1, Objective = exits.Cells[0], LastExitTime = Time });

        public Outcome Replay(
            Scenario scenario,
            ExitCells exits,
            ExitClosure? closure,
            int crowd,
            FrameAction show,
            CancellationToken cancellation) => throw new NotSupportedException();
    }
}
