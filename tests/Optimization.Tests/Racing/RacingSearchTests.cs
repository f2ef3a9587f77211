using System.Text.Json;
using CsCheck;
using Evacuation.Optimization.Placements;
using Evacuation.Optimization.Racing;
using Evacuation.Optimization.Scoring;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Tests;

public sealed class RacingSearchTests
{
    private static readonly Gen<int> Budgets = Gen.Int[1, 60].Select(root => root * root);

    [Fact]
    public Task Any_budget_is_kept_to_and_spent_on_crowds_beyond_the_test_set() => Gen
        .Select(Budgets, Gen.Int[1, 6], Gen.Int[1, 9], Gen.Int[2, 20], Gen.Int[1, 8], Gen.Int[0, 9])
        .SampleAsync(
            async (budget, exits, islands, population, rounds, tenths) =>
            {
                var settings = new SearchSettings
                {
                    Simulations = budget,
                    Exits = exits,
                    Islands = islands,
                    Population = population,
                    RaceRounds = rounds,
                    PlayOffShare = tenths / 10.0,
                };
                long simulated = 0;
                var search = Search.For(settings, SerialSearch.SmallRoom);
                var (ranking, spent) = await SerialSearch.FindAsync(search, proposal =>
                {
                    Assert.InRange(proposal.FirstCrowd, 2 * Limits.Crowds, int.MaxValue - proposal.Crowds);
                    Assert.True(proposal.Crowds > 0);
                    simulated += proposal.Simulations;
                    return [.. proposal.Placements.Select(positions => positions.Sum())];
                });

                Assert.Equal(simulated, spent.Simulations);
                Assert.InRange(simulated, 0.9 * budget - 16, budget);
                Assert.Equal(exits, ranking[0].Positions.Length);
            },
            seed: "0000000000aa",
            iter: 60,
            threads: 1);

    [Fact]
    public async Task An_evaluation_buys_as_many_simulations_as_there_are_training_crowds()
    {
        var (_, spent) = await SerialSearch.FindAsync(Search.For(new() { Evaluations = 500 }, SerialSearch.SmallRoom));

        Assert.InRange(spent.Simulations, 1497, 1500);
        Assert.InRange(spent.Evaluations, 499, 500);
    }

    [Fact]
    public void A_checkpoint_of_format_1_carries_on_to_the_end_of_an_undisturbed_run()
    {
        var search = Search.For(new() { Exits = 2, Islands = 1, Simulations = 2000 }, SerialSearch.SmallRoom);
        var score = SerialSearch.Simulation(search.Scenario);
        var text = File.ReadAllText(Repository.File("tests/Optimization.Tests/Racing/island-format-1.json"));

        var island = new Island(search, 0, JsonSerializer.Deserialize<IslandSnapshot>(text, JsonSerializerOptions.Web));
        Assert.InRange(island.Progress, 0.5, 0.9);
        while (!island.IsFinished)
        {
            var proposal = island.Propose();
            island.Accept(proposal, score(proposal));
        }

        Assert.Equal(SerialSearch.Run(search, score).Single().History, island.History);
    }

    [Fact]
    public async Task The_winner_is_tied_with_the_best_of_all_placements()
    {
        var scenario = new Scenario(
            new Plan(10, 6) { Obstacles = [Box(3, 0, 0.5, 4), Box(6, 3, 3, 0.5), Box(8, 0, 2, 1)] },
            new SimulationSettings { People = new(12, 12), TimeLimit = 9 });
        var score = SerialSearch.Simulation(scenario);
        double[] positions =
            [.. Enumerable.Range(0, 320).Select(tenths => tenths / 10.0).DistinctBy(at => scenario.ExitCellsOf(at))];
        double[][] best =
            [.. positions.SelectMany((first, i) => positions.Skip(i).Select(second => new[] { first, second }))];
        foreach (var (crowds, kept) in new[] { (40, 400), (400, 40), (5000, 1) })
        {
            Array.Sort(score(new Proposal(best, 0, crowds)), best);
            best = best[..kept];
        }

        foreach (var seed in new[] { 1, 2 })
        {
            var search = Search.For(new() { Exits = 2, Seed = seed }, scenario);
            var winner = (await SerialSearch.FindAsync(search)).Ranking[0].Positions;

            var excess =
                Confidence.Of([.. Objectives(winner).Zip(Objectives(best[0]), (ours, theirs) => ours - theirs)]);
            Assert.True(excess.Low <= 0, $"{string.Join(',', winner)} against {string.Join(',', best[0])}: {excess}");
        }

        static Feature Box(double x, double y, double width, double height) =>
            new(new Rectangle(new Point(x, y), width, height));

        IEnumerable<double> Objectives(double[] exits)
        {
            var outcomes = new Outcome[10_000];
            new Simulator()
                .Run(scenario, scenario.ExitCellsOf(exits), 5000, outcomes, TestContext.Current.CancellationToken);
            return outcomes.Select(outcome => outcome.Objective);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_position_is_matched_or_bettered_by_a_site_and_no_two_sites_are_alike(bool exactWidth)
    {
        var room = SerialSearch.SmallRoom;
        var scenario = new Scenario(room.Plan, room.Settings with { ExactExitWidth = exactWidth });
        var sites = new CandidatePositions(scenario);
        int[][] covered =
            [.. Enumerable.Range(0, sites.Count).Select(site => scenario.ExitCellsOf(sites[site]).Cells.ToArray())];

        Assert.All(Enumerable.Range(0, 400), tenths =>
            Assert.Contains(
                covered, cells => !scenario.ExitCellsOf(tenths / 10.0).Cells.ToArray().Except(cells).Any()));
        Assert.Distinct(covered.Select(cells => string.Join(',', cells)));
        Assert.InRange(sites.Count, 60, 80);
    }

    [Fact]
    public void The_screen_puts_two_exits_at_the_quarters_of_a_corridor()
    {
        var context = new SearchContext(new() { Exits = 2 }, new Scenario(new Plan(80, 2), new() { TimeLimit = 200 }));
        double[] positions = [1, 3];

        DistanceScreen.For(context, losesAnExit: false)!.Descend(positions, pinned: -1, context.Sites.Count);

        var ends = positions.Select(at => context.Scenario.Perimeter.Stretches(at, 2)[0].From.X).Order();
        Assert.Collection(ends, x => Assert.InRange(x, 17, 23), x => Assert.InRange(x, 57, 63));
    }

    [Fact]
    public void A_race_compares_a_newcomer_with_the_others_on_its_own_crowds()
    {
        var race = new Race([new([1], 0, 0), new([2], 0, 0)], []).After([5, 6], crowds: 10);

        // These crowds are easier by 3. The newcomer's 2.5 beats all that was seen before, yet it is only second.
        race = (race with { Field = [.. race.Field, new([3], 0, 0)] }).After([2, 3, 2.5], crowds: 10);

        Assert.Equal(
            [(1, 2, 20), (3, 2.5, 10), (2, 3, 20)],
            race.Field.Select(one => (one.Positions[0], one.Level, one.Crowds)));
    }
}
