using CsCheck;
using Evacuation.Optimization.Operators;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Tests;

public sealed class OperatorTests
{
    private const string Seed = "0000000000000";
    private static readonly Perimeter Perimeter = SerialSearch.SmallRoom.Perimeter;

    [Fact]
    public void The_operators_keep_k_valid_positions() =>
        Gen.Select(Gen.Int[1, 12], Gen.Long, Gen.Double[0, 100]).Sample(
            (exits, seed, amplitude) =>
            {
                var random = new RandomStream(seed, "test");
                var first = UniformPlacement.Draw(exits, Perimeter, random);
                var second = GaussianMutation.Mutate(first, amplitude, Perimeter, random);
                var child = SetCrossover.Cross(first, second, random)!;

                Assert.InRange(first.Zip(second).Count(pair => pair.First != pair.Second), 0, 1);
                Assert.Subset(first.Union(second).ToHashSet(), child.ToHashSet());
                Assert.Equal(exits, child.Distinct().Count());
                Assert.All([first, second, child], placement =>
                {
                    Assert.Equal(exits, placement.Length);
                    Assert.All(placement, position => Assert.True(position >= 0 && position < Perimeter.Length));
                });
            },
            seed: Seed,
            iter: 1000,
            threads: 1);

    [Fact]
    public void Crossover_declines_when_the_union_is_too_small() =>
        Assert.Null(SetCrossover.Cross([1, 1, 2], [2, 1, 2], new RandomStream(1, "test")));

    [Fact]
    public void A_position_that_both_parents_have_is_no_likelier_than_the_others()
    {
        var random = new RandomStream(1, "test");
        var drawn = Enumerable.Range(0, 9000).SelectMany(_ => SetCrossover.Cross([1, 2], [2, 3], random)!);

        Assert.All(drawn.CountBy(position => position), count => Assert.InRange(count.Value, 5800, 6200));
    }

    [Fact]
    public void A_mutation_step_is_in_proportion_to_the_position()
    {
        var random = new RandomStream(1, "test");
        var moved = Spread.Of(
            Enumerable.Range(0, 10_000).Select(_ => GaussianMutation.Mutate([20], 0.05, Perimeter, random)[0]));

        Assert.Equal(20, moved.Mean, 0.05);
        Assert.Equal(1, moved.Sd, 0.04);
    }

    [Fact]
    public void The_better_of_two_wins_three_binary_tournaments_in_four()
    {
        var random = new RandomStream(1, "test");
        Candidate[] ranked = [new([1], 1), new([2], 2)];

        Assert.InRange(
            Enumerable.Range(0, 10_000).Count(_ => Tournament.Select(ranked, 2, random).Score == 1), 7300, 7700);
    }

    [Theory]
    [InlineData(new double[] { 9 }, new double[] { 1, 2, 9 })]
    [InlineData(new double[] { 8, 5, 9, 4 }, new double[] { 1, 4, 5 })]
    public void Arrivals_replace_the_worst_but_never_the_best(double[] arrivals, double[] expected)
    {
        var population = WorstReplacement.Apply(Scored(1, 2, 3), Scored(arrivals));

        Assert.Equal(expected, population.Select(member => member.Score));

        static Candidate[] Scored(params double[] scores) => [.. scores.Select(score => new Candidate([0], score))];
    }
}
