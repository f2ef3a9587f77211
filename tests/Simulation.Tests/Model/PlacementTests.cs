using Evacuation.Simulation.Scenarios;

namespace Evacuation.Simulation.Tests;

public sealed class PlacementTests
{
    private static readonly Plan Plan = new(20, 10) { Origin = "room.json" };
    private static readonly Scenario Room = new(Plan, new SimulationSettings());

    [Theory]
    [InlineData(0.7, false)]
    [InlineData(4.5, false)]
    [InlineData(1.3, true)]
    public void An_exit_with_its_own_width_covers_what_the_setting_would(double width, bool isExact)
    {
        var settings = new SimulationSettings { ExactExitWidth = isExact };
        var (room, alike) = (new Scenario(Plan, settings), new Scenario(Plan, settings with { ExitWidth = width }));
        var placement = new Placement([new PlacedExit(18.2, width), new PlacedExit(41)]);

        Assert.Equal(alike.ExitCellsOf(18.2), room.CellsOfExits(placement, exit => exit == 0));
        Assert.Equal(room.ExitCellsOf(41), room.CellsOfExits(placement, exit => exit == 1));
        Assert.Equal(alike.ExitsOf(Placement.At(18.2))[0].EffectiveWidth, room.ExitsOf(placement)[0].EffectiveWidth);
    }

    [Theory]
    [InlineData(null, 1, "storey 1")]
    [InlineData(0.0, 0, "found 0")]
    [InlineData(double.NaN, 0, "found NaN")]
    [InlineData(61.0, 0, "60 m")]
    public void An_exit_that_the_plan_cannot_take_is_refused(double? width, int storey, string cause)
    {
        var placement = new Placement([new PlacedExit(3, width, storey)]);

        var error = Assert.Throws<InputException>(() => DesignScenario.AllOpen.ExitsIn(Room, placement));

        Assert.Equal(("room.json", "the exit at 3 m"), (error.Origin, error.Place));
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void A_lost_exit_is_never_open_and_a_closing_one_is_at_first()
    {
        var placement = Placement.At(3, 41);

        var lost = new ExitLost(0).ExitsIn(Room, placement);
        var closing = new ExitCloses(0, 12).ExitsIn(Room, placement);

        Assert.Equal((Room.ExitCellsOf(41), null), lost);
        Assert.Equal((Room.ExitCellsOf(3, 41), new ExitClosure(12, Room.ExitCellsOf(41))), closing);
    }

    [Fact]
    public void Scenarios_count_by_their_weights()
    {
        DesignScenario[] scenarios = [DesignScenario.AllOpen with { Weight = 3 }, new ExitLost(0)];

        Assert.Equal(4, DesignScenarioSet.MeanOf(scenarios).Combine([2, 10]));
        Assert.Equal(10, DesignScenarioSet.WorstOf(scenarios).Combine([2, 10]), precision: 6);
        Assert.Throws<ArgumentException>(() => DesignScenarioSet.MeanOf(new ExitLost(0) { Weight = 0 }));
    }
}
