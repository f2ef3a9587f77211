using Evacuation.Simulation.Crowds;

namespace Evacuation.Simulation.Tests;

/// <summary>The rules that the plain simulator lacks, checked against their definitions.</summary>
public class DepartureTests
{
    private static readonly SimulationSettings SecondSteps =
        new() { People = new(1, 1), ReferenceSpeed = 0.5, TimeLimit = 100 };

    [Fact]
    public void A_limited_door_lets_people_out_in_turn()
    {
        // 2 m at 0.2 people a metre a second: one every 2.5 s.
        var scenario = TextPlan.Scenario(SecondSteps with { FlowLimit = 0.2 }, "EEEE");
        var (frames, _) = new Simulator().Play(scenario, [Walker(0), Walker(1), Walker(2), Walker(3)]);
        Assert.Equal(
            [0, 2, 5, 7], Enumerable.Range(0, 4).Select(person => frames.FindLastIndex(frame => frame[person] >= 0)));
    }

    [Fact]
    public void Someone_waiting_at_a_door_that_closes_goes_to_another()
    {
        var scenario = TextPlan.Scenario(SecondSteps with { FlowLimit = 0.01, Attraction = new(100, 100) }, "EE  E");
        var closure = new ExitClosure(3, scenario.CellsOfExit(2));
        var (frames, outcome) = new Simulator().Play(scenario, [Walker(0, 100), Walker(1, 100)], closure);
        Assert.Equal([1, 1, 1, 1, 2, 3, 4, -1], frames.Select(frame => frame[1]));
        Assert.Equal((0, 6), (outcome.NonEvacuees, outcome.LastExitTime));
    }

    [Fact]
    public void Closing_at_the_start_or_the_end_is_like_fixed_exits() => RandomCase.Check(60, (scenario, _) =>
    {
        var (simulator, all, rest) = (new Simulator(), scenario.ExitCellsOf(), scenario.ExitCellsWithout(0));
        Assert.Equal(simulator.Outcomes(scenario, rest, 4), Closing(0));
        Assert.Equal(simulator.Outcomes(scenario, all, 4), Closing(scenario.Settings.TimeLimit));

        Outcome[] Closing(double time)
        {
            var outcomes = new Outcome[4];
            simulator.Run(
                scenario, all, new ExitClosure(time, rest), 0, outcomes, TestContext.Current.CancellationToken);
            return outcomes;
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void A_true_diagonal_step_takes_root_two_times_as_long(float speedShare)
    {
        const int Length = 100, Runs = 200;
        string[] stairs = [.. Enumerable.Range(0, Length + 1).Select(row =>
            new string('#', row) + (row == 0 ? 'E' : ' ') + new string('#', Length - row))];
        var settings = Models.Calibrated(SecondSteps) with { TimeLimit = 1000 };
        var (scenario, simulator) = (TextPlan.Scenario(settings, stairs), new Simulator());
        var times = Spread.Of(Enumerable.Range(0, Runs)
            .Select(run => scenario.Crowds.Draw(run)[0].RandomSeed)
            .Select(seed => Walker(Length, 16) with { SpeedShare = speedShare, RandomSeed = seed })
            .Select(walker => simulator.Play(scenario, [walker]).Outcome.LastExitTime));
        Assert.Equal(Length * Math.Sqrt(2) / speedShare, times.Mean, 1 + 4.5 * times.Sd / Math.Sqrt(Runs));
    }

    private static Pedestrian Walker(int cell, float attraction = 2) => new(cell, 1, attraction, 0.25f, cell);
}
