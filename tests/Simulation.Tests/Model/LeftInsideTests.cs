using Evacuation.Simulation.Surveys;

namespace Evacuation.Simulation.Tests;

public sealed class LeftInsideTests
{
    private const int Crowds = 20;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false, 60, 0)]
    [InlineData(true, 300, 0)] // A queue in which most stand still for minutes.
    [InlineData(true, 20, 500)] // Long before anyone reacts.
    public void The_suggested_limit_just_lets_out_those_on_their_way(bool calibrated, int people, double delay)
    {
        var settings = new SimulationSettings
        {
            TimeLimit = 10,
            ExitWidth = 0.5,
            People = new(people, people),
            Delay = new(0, delay),
        };
        var scenario = new Scenario(new Plan(12, 8), calibrated ? Models.Calibrated(settings) : settings);

        var left = Explain(scenario, 3);

        Assert.Equal(NonEvacuees(scenario, scenario.Settings.TimeLimit, 3), left.OnTheirWay);
        Assert.Equal((Crowds, 0, 0, 0), (left.Crowds, left.CutOff, left.Circling, left.Immobile));
        Assert.Equal(0, NonEvacuees(scenario, left.SufficientTimeLimit!.Value, 3));
        Assert.True(NonEvacuees(scenario, left.SufficientTimeLimit.Value - 10 - settings.TimeStep, 3) > 0);
    }

    [Fact]
    public void People_behind_a_wall_are_cut_off_once_their_exit_closes()
    {
        var plan = new Plan(12, 8) { Obstacles = [new(new Rectangle(new(6, 0), 1, 8))] };
        var scenario = new Scenario(plan, new SimulationSettings());
        var (exits, closure) = (scenario.ExitCellsOf(1, 9), new ExitClosure(2, scenario.ExitCellsOf(1)));
        var outcomes = new Outcome[Crowds];
        new Simulator().Run(scenario, exits, closure, scenario.Settings.TrainingCrowds, outcomes, Cancellation);

        var left = LeftInside.Of(scenario, exits, closure, Crowds, Cancellation);

        Assert.Equal(outcomes.Average(outcome => outcome.NonEvacuees), left.CutOff);
        Assert.NotEmpty(left.CutOffPlaces);
        Assert.All(left.CutOffPlaces, place => Assert.InRange(place.X, 7, 12));
        Assert.Null(left.SufficientTimeLimit);
    }

    [Fact]
    public void People_who_shun_a_narrow_passage_circle_at_it()
    {
        var plan = new Plan(60, 5)
        {
            Obstacles = [new(new Rectangle(new(6, 0), 1.5, 2.5)), new(new Rectangle(new(6, 3), 1.5, 2))],
            Zones = [new Zone("room", [new Rectangle(new(0, 0), 5, 5)]) { People = 5 }],
        };
        var scenario = new Scenario(plan, new SimulationSettings());

        var left = Explain(scenario, 61);

        Assert.Equal(NonEvacuees(scenario, 60, 61), left.Circling + left.OnTheirWay, 1e-9);
        Assert.InRange(left.Circling, 4.5, 5);
        Assert.InRange(Assert.Single(left.CirclingPlaces).DistanceTo(new Point(6, 2.75)), 0, 1);
    }

    [Fact]
    public void People_with_no_speed_are_not_said_to_circle()
    {
        var scenario = new Scenario(new Plan(12, 8), new SimulationSettings { SpeedShare = new(0, 0) });

        var left = Explain(scenario, 3);

        Assert.Equal((NonEvacuees(scenario, 60, 3), 0, 0), (left.Immobile, left.Circling, left.OnTheirWay));
    }

    [Fact]
    public void A_run_that_would_never_end_is_stopped_and_suggests_no_limit()
    {
        var scenario = new Scenario(new Plan(12, 8), new SimulationSettings { Delay = new(1e9, 1e9) });

        var left = Explain(scenario, 3);

        Assert.InRange(left.Crowds, 1, Crowds - 1);
        Assert.Equal((100, null), (left.OnTheirWay, left.SufficientTimeLimit));
        Assert.True(left.InsufficientTimeLimit > 60);
    }

    private static LeftInside Explain(Scenario scenario, double exit) =>
        LeftInside.Of(scenario, scenario.ExitCellsOf(exit), null, Crowds, Cancellation);

    private static double NonEvacuees(Scenario scenario, double limit, double exit)
    {
        var other = new Scenario(scenario.Plan, scenario.Settings with { TimeLimit = limit });
        return new Simulator().Outcomes(other, other.ExitCellsOf(exit), Crowds, other.Settings.TrainingCrowds)
            .Average(outcome => outcome.NonEvacuees);
    }
}
