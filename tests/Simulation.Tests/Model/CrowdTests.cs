using Evacuation.Simulation.Crowds;

namespace Evacuation.Simulation.Tests;

public class CrowdTests
{
    private static readonly string[] Room = ["E  # ", "  ## ", "     "];

    [Fact]
    public void Every_open_cell_is_equally_likely_and_none_is_shared()
    {
        const int Crowds = 6000;
        var scenario = TextPlan.Scenario(new() { People = new(4, 4) }, Room);
        var crowds = Enumerable.Range(0, Crowds).Select(scenario.Crowds.Draw).ToList();
        Assert.All(crowds, crowd => Assert.Equal(4, crowd.DistinctBy(person => person.Cell).Count()));
        var visits = crowds.SelectMany(crowd => crowd).CountBy(person => person.Cell).ToList();
        Assert.Equal(12, visits.Count);
        Assert.All(visits, cell => Assert.Equal(Crowds / 3.0, cell.Value, 4.5 * Math.Sqrt(Crowds * 2 / 9.0)));
    }

    [Fact]
    public void Sizes_and_traits_fill_their_ranges()
    {
        var scenario = TextPlan.Scenario(new() { People = new(10, 12) }, Room);
        var crowds = Enumerable.Range(0, 500).Select(scenario.Crowds.Draw).ToList();
        Assert.Equal([10, 11, 12], crowds.Select(crowd => crowd.Length).Distinct().Order());
        AssertFills(0.5, 1, person => person.SpeedShare);
        AssertFills(1.5, 2, person => person.Attraction);
        AssertFills(0.25, 0.5, person => person.Repulsion);

        void AssertFills(double min, double max, Func<Pedestrian, double> trait)
        {
            var spread = Spread.Of(crowds.SelectMany(crowd => crowd).Select(trait));
            Assert.InRange(spread.Min, min, min + 0.01);
            Assert.InRange(spread.Max, max - 0.01, max);
        }
    }

    [Fact]
    public void A_crowd_depends_on_the_seed_and_its_index_alone()
    {
        Assert.Equal(Draw(1, 7), Draw(1, 7));
        Assert.NotEqual(Draw(1, 7), Draw(2, 7));
        Assert.NotEqual(Draw(1, 7), Draw(1, 8));

        static Pedestrian[] Draw(long seed, int index) =>
            TextPlan.Scenario(new() { People = new(5, 5), CrowdSeed = seed }, Room).Crowds.Draw(index);
    }

    [Fact]
    public void Gaussian_draws_have_the_normal_distributions_moments_and_tails()
    {
        const int Count = 200_000;
        var random = new RandomStream(1, "normal");
        double[] values = [.. Enumerable.Range(0, Count).Select(_ => random.NextGaussian())];
        var spread = Spread.Of(values);
        Assert.Equal(0, spread.Mean, 4.5 / Math.Sqrt(Count));
        Assert.Equal(1, spread.Sd, 4.5 / Math.Sqrt(2 * Count));
        Assert.Equal(0.0455 * Count, values.Count(value => Math.Abs(value) > 2), 4.5 * Math.Sqrt(0.0455 * Count));
    }
}
