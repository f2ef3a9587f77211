using Evacuation.Simulation.Crowds;
using Evacuation.Simulation.Kernel;
using Evacuation.Simulation.Kernel.State;
using Evacuation.Simulation.Kernel.Vectors;

namespace Evacuation.Simulation.Tests;

/// <summary>
/// Sweeps the kernel's draw evenly over its range, which measures each move's chance with no sampling error.
/// </summary>
public class MoveProbabilityTests
{
    private static readonly string[] Room =
    [
        "                              ",
        "     o#                       ",
        "     #Po                      ",
        "    o   #                     ",
        "                             E",
    ];

    [Fact]
    public void Chances_match_the_plain_simulator_in_random_rooms()
    {
        var narrow = 0;
        RandomCase.Check(400, (scenario, random) =>
        {
            var crowd = scenario.Crowds.Draw(0);
            var person = crowd[random.NextInt(crowd.Length)];
            HashSet<int> occupied = [.. crowd.Select(other => other.Cell)];
            narrow += AssertSameChances(scenario, person, occupied, 1 << 13, 3e-4) ? 1 : 0;
        });
        Assert.InRange(narrow, 40, 360);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-4, 0)]
    [InlineData(2, 0.5)]
    [InlineData(0, 0.85)]
    [InlineData(30, 0)]
    [InlineData(100, 0)]
    [InlineData(100, 100)]
    [InlineData(0, 100)]
    [InlineData(0.001, 5)]
    public void Chances_match_closely_at_the_extremes(double attraction, double repulsion)
    {
        var (scenario, person) = Build(Room, attraction, repulsion);
        AssertSameChances(scenario, person, [person.Cell, .. TextPlan.Cells(Room, 'o')], 1 << 18, 3e-5);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    public void Equally_good_moves_are_equally_likely_however_strong_the_pull(double attraction)
    {
        string[] fork = ["###########", "E    P    E", "###########"];
        var (scenario, person) = Build(fork, attraction, 0.25);
        var (chances, _) = KernelChances(scenario, person, [person.Cell], 1 << 10);
        Assert.Equal([0.5, 0.5], [chances[person.Cell - 1], chances[person.Cell + 1]]);
    }

    [Fact]
    public void The_worst_move_keeps_its_share_of_epsilon()
    {
        string[] corridor = [new string(' ', 100) + "P" + new string(' ', 100) + "E"];
        var (scenario, person) = Build(corridor, 1.5, 0);
        var expected = new ReferenceSimulator(scenario, scenario.ExitCellsOf()).Choices(person, [person.Cell])[0];
        var (chances, _) = KernelChances(scenario, person, [person.Cell], 1 << 20);
        Assert.InRange(expected.Chance, 1e-4, 1e-3);
        Assert.Equal(1, chances[expected.Cell] / expected.Chance, 0.01);
    }

    private static (Scenario, Pedestrian) Build(string[] sketch, double attraction, double repulsion) =>
    (
        TextPlan.Scenario(
            new()
            {
                People = new(1, 1),
                Attraction = new(attraction, attraction),
                Repulsion = new(repulsion, repulsion),
            },
            sketch),
        new Pedestrian(TextPlan.Cells(sketch, 'P')[0], 1, (float)attraction, (float)repulsion, 0)
    );

    private static bool AssertSameChances(
        Scenario scenario, Pedestrian person, HashSet<int> occupied, int draws, double tolerance)
    {
        var expected = new ReferenceSimulator(scenario, scenario.ExitCellsOf()).Choices(person, occupied)
            .DefaultIfEmpty((person.Cell, 1)).ToDictionary();
        var (actual, narrow) = KernelChances(scenario, person, occupied, draws);
        Assert.Subset(expected.Keys.ToHashSet(), actual.Keys.ToHashSet());
        Assert.All(expected, move => Assert.Equal(move.Value, actual.GetValueOrDefault(move.Key), tolerance));
        return narrow;
    }

    private static (Dictionary<int, double> Chances, bool Narrow) KernelChances(
        Scenario scenario, Pedestrian person, HashSet<int> occupied, int draws)
    {
        const uint InverseOfGolden = 0x144CBC89;
        var (layout, floor, exitField, movers) = (scenario.Layout, new Occupancy(), new ExitField(), new MoverArrays());
        floor.Clear(layout, 1);
        occupied.Select(layout.PlaceOf).ToList().ForEach(floor.Toggle);
        exitField.Prepare(scenario, scenario.ExitCellsOf());
        movers.Reserve(movers.Count = draws);
        movers.From.Slice(0, draws).Fill(layout.PlaceOf(person.Cell));
        movers.Attraction.Slice(0, draws).Fill(person.Attraction);
        movers.Repulsion.Slice(0, draws).Fill(person.Repulsion);
        for (var i = 0; i < draws; i++)
        {
            movers.Draw[i] = (int)((uint)((i + 0.5) / draws * (1L << 32)) * InverseOfGolden);
        }

        StepKernel.OfWidth(StepKernel.BestWidth).ChooseTargets(movers, floor, layout, exitField.Rule);
        var chances = movers.To.Slice(0, draws).ToArray().CountBy(layout.CellAt)
            .ToDictionary(move => move.Key, move => (double)move.Value / draws);
        GC.KeepAlive((floor, movers, exitField));
        return (chances, exitField.Rule.IsNarrow);
    }
}
