using Evacuation.Simulation.Crowds;

namespace Evacuation.Simulation.Tests;

/// <summary>Runs whose every step is forced, so that the objective can be worked out on paper.</summary>
public class ObjectiveTests
{
    private static readonly SimulationSettings SecondSteps =
        new() { People = new(1, 1), ReferenceSpeed = 0.5, TimeLimit = 10 };

    [Theory]
    [InlineData(60, 0.5, 1.3, 156)]
    [InlineData(60, 0.5, 0.7692307692307692, 93)]
    [InlineData(149.9, 1, 1.3, 195)]
    [InlineData(0.001, 0.5, 1.3, 1)]
    public void The_time_limit_gives_a_whole_number_of_steps(double limit, double cell, double speed, int steps) =>
        Assert.Equal(
            steps, new SimulationSettings { TimeLimit = limit, CellSize = cell, ReferenceSpeed = speed }.Steps);

    [Fact]
    public void When_all_leave_it_weighs_the_last_exit_time_and_then_the_sum()
    {
        // The first leaves in step 0 but holds the cell through it; the second moves in step 1 and leaves in step 2.
        var outcome = Play(SecondSteps, ["E "], Walker(0), Walker(1));
        Assert.Equal(new Outcome(2 / 10.0 + 2 / (2 * 100.0), 2, 0, 2, 1), outcome);
    }

    [Fact]
    public void When_some_stay_it_counts_them_and_weighs_their_distances()
    {
        var outcome = Play(SecondSteps, ["#### ", "#####", "E## #"], Walker(0), Walker(3), Walker(14));
        double diagonal = Math.Sqrt(2.5 * 2.5 + 1.5 * 1.5), near = 1.5, far = Math.Sqrt(5);
        Assert.Equal(2 + near / diagonal + (near + far) / (3 * diagonal * diagonal), outcome.Objective, 1e-12);
    }

    [Fact]
    public void Reaching_an_exit_in_the_last_step_is_too_late()
    {
        var outcome = Play(SecondSteps with { TimeLimit = 1 }, ["E "], Walker(1));
        Assert.Equal((1, 1), (outcome.Objective, outcome.NonEvacuees));
    }

    [Fact]
    public void With_no_exit_everyone_is_a_diagonal_away()
    {
        var outcome = Play(SecondSteps, ["    ", "    ", "    "], Walker(0), Walker(5));
        Assert.Equal(2 + 1 + 1 / 2.5, outcome.Objective, 1e-12);
    }

    [Fact]
    public void A_summary_gives_the_sample_figures() =>
        Assert.Equal(new Spread(4, Math.Sqrt(50.0 / 3), 1, 2.5, 10), Spread.Of([3, 10, 1, 2]));

    private static Pedestrian Walker(int cell) => new(cell, 1, 2, 0.5f, cell);

    private static Outcome Play(SimulationSettings settings, string[] sketch, params Pedestrian[] crowd) =>
        new Simulator().Play(TextPlan.Scenario(settings, sketch), crowd).Outcome;
}
