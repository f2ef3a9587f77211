using System.Text.Json;
using Evacuation.Optimization.Islands;

namespace Evacuation.Optimization.Tests;

public sealed class IslandTests
{
    [Theory]
    [InlineData(Algorithm.Greedy)]
    [InlineData(Algorithm.Ea)]
    [InlineData(Algorithm.Iea)]
    [InlineData(Algorithm.Racing)]
    public void An_island_restored_at_every_step_ends_the_same(Algorithm algorithm)
    {
        var settings =
            new SearchSettings { Algorithm = algorithm, Evaluations = 400, Population = 8, MigrationInterval = 2 };
        var search = Search.For(settings, SerialSearch.SmallRoom);

        Assert.Equal(End(restoreEachStep: false), End(restoreEachStep: true));

        string End(bool restoreEachStep) => JsonSerializer.Serialize(
            SerialSearch.Run(search, SerialSearch.Simulation(search.Scenario), restoreEachStep)
                .Select(one => one.Save()));
    }

    [Theory]
    [InlineData(Topology.Ring, 0, 5, new[] { 1, 4 })]
    [InlineData(Topology.Ring, 1, 2, new[] { 0 })]
    [InlineData(Topology.Ring, 0, 1, new int[0])]
    [InlineData(Topology.Complete, 2, 4, new[] { 0, 1, 3 })]
    [InlineData(Topology.None, 2, 4, new int[0])]
    public void Topologies_name_the_neighbours(Topology topology, int island, int islands, int[] expected) =>
        Assert.Equal(expected, topology.Neighbours(island, islands));

    [Fact]
    public void A_parcel_stays_until_no_neighbour_can_ask_for_it()
    {
        var outbox = new Outbox([1, 3], Enumerable.Range(1, 6).Select(epoch => new Parcel(epoch, [])));

        outbox.Acknowledge(1, 5);
        Assert.Equal([1, 2, 3, 4, 5, 6], Kept());
        outbox.Acknowledge(3, 2);
        outbox.Acknowledge(3, 0);
        Assert.Equal([3, 4, 5, 6], Kept());
        outbox.EndsBefore(3, 4);
        Assert.Equal([3, 6], Kept());

        long[] Kept()
        {
            outbox.Prune();
            return [.. outbox.Parcels.Select(parcel => parcel.Epoch)];
        }
    }

    [Fact]
    public void A_full_history_keeps_its_ends_and_its_big_steps()
    {
        var history = new ConvergenceHistory(4, []);
        for (var i = 0; i < 1000; i++)
        {
            history.Add(new Milestone(i, i, (i < 500 ? 9 : 2) - i * 1e-9));
        }

        Assert.Equal(4, history.Points.Count);
        Assert.Superset(
            new HashSet<long> { 0, 500, 999 }, history.Points.Select(point => point.Evaluations).ToHashSet());
    }
}
