namespace Evacuation.Simulation.Tests;

public class WholeRunTests
{
    private const int Crowds = 500;

    private static readonly string[] Hall =
    [
        "              #     ",
        "  ####   #    #  ## ",
        "     #   #       ###",
        "E    #   #   ##  # #",
        "E        #       ###",
        "    ##              ",
        "    ##    #####    E",
    ];

    private static readonly SimulationSettings Usual = new() { People = new(15, 25), TimeLimit = 9 };

    private static readonly Dictionary<string, SimulationSettings> Cases = new()
    {
        ["usual"] = Usual,
        ["gentle"] = Usual with { Attraction = new(0.5, 1), Repulsion = new(0, 0.2) },
        ["packed"] = Usual with { People = new(80, 80), TimeLimit = 5 },
        ["von Neumann"] = Usual with { Movement = Neighbourhood.VonNeumann, Field = Neighbourhood.VonNeumann },
        ["von Neumann field only"] = Usual with { Field = Neighbourhood.VonNeumann },
        ["extreme"] = Usual with { Attraction = new(0, 100), Repulsion = new(0, 100) },
        ["slope and delays"] = Usual with { Steering = Steering.Slope, Delay = new(0, 6) },
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    // The two simulators start from the same crowds, so pairing them removes much of the noise.
    [Theory]
    [MemberData(nameof(Names))]
    public void The_kernel_agrees_with_the_plain_simulator(string name)
    {
        var scenario = TextPlan.Scenario(Cases[name], Hall);
        var plain = new ReferenceSimulator(scenario, scenario.ExitCellsOf());
        var pairs = new Simulator().Outcomes(scenario, scenario.ExitCellsOf(), Crowds)
            .Select((kernel, crowd) => (Kernel: kernel, Plain: plain.Run(crowd))).ToList();

        AssertNoDifference(outcome => outcome.Objective);
        AssertNoDifference(outcome => outcome.MeanExitTime);
        AssertNoDifference(outcome => outcome.LastExitTime);

        void AssertNoDifference(Func<Outcome, double> figure)
        {
            var difference = Spread.Of(pairs.Select(pair => figure(pair.Kernel) - figure(pair.Plain)));
            Assert.Equal(0, difference.Mean, 4.5 * difference.Sd / Math.Sqrt(Crowds));
        }
    }

    [Fact]
    public void The_static_field_matches_Dijkstras_algorithm() => RandomCase.Check(200, (scenario, _) =>
    {
        var exits = scenario.ExitCellsOf();
        var expected = new ReferenceField(scenario.Grid, exits, scenario.Settings.Field).Paths;
        Assert.Equal(expected, TravelDistances.To(scenario, exits), (path, metres) =>
            path / 2 == metres || Math.Abs(path / 2 - metres) < 1e-5);
    });

    [Fact]
    public void Without_an_exit_people_wander_as_a_random_walk()
    {
        // In the open and without an exit, a step's length along x has variance 3/4, so a walk of n steps has 3n/4.
        const int Steps = 40, People = 4000;
        var scenario = new Scenario(
            new Plan(1000, 1000),
            new() { People = new(People, People), SpeedShare = new(0.5, 0.5), TimeLimit = Steps / 2.6 });
        int[] start = [], end = [];
        new Simulator().Replay(
            scenario,
            scenario.ExitCellsOf(),
            null,
            0,
            (step, cells) => (step == 0 ? ref start : ref end) = [.. cells],
            TestContext.Current.CancellationToken);
        var drift = Spread.Of(start.Zip(end, (from, to) => (double)(to % 2000 - from % 2000)));
        var variance = 0.5 * Steps * 0.75;
        Assert.Equal(0, drift.Mean, 4.5 * Math.Sqrt(variance / People));
        Assert.Equal(1, drift.Sd * drift.Sd / variance, 4.5 * Math.Sqrt(2.0 / People));
    }
}
