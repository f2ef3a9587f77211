using Evacuation.Simulation.Crowds;

namespace Evacuation.Simulation.Tests;

public class ConflictTests
{
    private const int Trials = 12_000;
    private static readonly SimulationSettings OneStep = new() { People = new(1, 1), TimeLimit = 0.1 };

    [Theory]
    [InlineData("###", "PEP", "###")]
    [InlineData("P#P", "#E#", "P##")]
    [InlineData("PPP", "PEP", "PPP")]
    public void One_rival_moves_and_each_has_the_same_chance(string top, string middle, string bottom)
    {
        var cells = TextPlan.Cells([top, middle, bottom], 'P');
        var wins = Wins([top, middle, bottom], [.. cells.Select(_ => 1f)]);
        Assert.Equal(Trials, wins.Sum());
        Assert.All(wins, count => AssertShare(1.0 / cells.Length, count, Trials));
    }

    [Fact]
    public void A_slow_rival_who_tries_has_the_same_chance_as_a_quick_one()
    {
        var wins = Wins(["###", "PEP", "###"], [1, 0.3f]);
        AssertShare(0.3 / 2, wins[1], Trials);
        Assert.Equal(Trials, wins.Sum());
    }

    [Fact]
    public void Contests_are_as_fair_in_a_crowd_too_large_to_search()
    {
        const int Contests = 3000;
        string[] sketch =
            [.. new[] { "P#P#", "#E##", "P###" }.Select(row => string.Concat(Enumerable.Repeat(row, Contests)))];
        var random = new RandomStream(1, "luck");
        var cells = TextPlan.Cells(sketch, 'P');
        var (frames, _) = new Simulator().Play(
            TextPlan.Scenario(OneStep, sketch),
            [.. cells.Select(cell => new Pedestrian(cell, 1, 2, 0.5f, (int)random.NextBits()))]);

        int[] winners = [.. cells.Where((cell, person) => frames[1][person] != cell)];
        Assert.Equal(Contests, winners.Length);
        Assert.Equal(cells.Length, frames[1].Distinct().Count());
        var byCorner = winners.CountBy(cell => (cell / sketch[0].Length, cell % 4)).ToList();
        Assert.Equal(3, byCorner.Count);
        Assert.All(byCorner, corner => AssertShare(1.0 / 3, corner.Value, Contests));
    }

    private static int[] Wins(string[] sketch, float[] speeds)
    {
        var (scenario, simulator) = (TextPlan.Scenario(OneStep, sketch), new Simulator());
        var random = new RandomStream(1, "luck");
        var cells = TextPlan.Cells(sketch, 'P');
        var wins = new int[cells.Length];
        for (var trial = 0; trial < Trials; trial++)
        {
            var (frames, _) = simulator.Play(
                scenario,
                [.. cells.Zip(speeds, (cell, speed) => new Pedestrian(cell, speed, 2, 0.5f, (int)random.NextBits()))]);
            wins[Assert.Single(Enumerable.Range(0, cells.Length), person => frames[1][person] != cells[person])]++;
        }

        return wins;
    }

    private static void AssertShare(double expected, int count, int trials) =>
        Assert.Equal(expected, (double)count / trials, 4.5 * Math.Sqrt(expected * (1 - expected) / trials));
}
