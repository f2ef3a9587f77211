namespace Evacuation.Optimization.Islands;

internal static class Topologies
{
    /// <summary>The islands that one exchanges migrants with, in ascending order. The relation is mutual.</summary>
    public static int[] Neighbours(this Topology topology, int island, int islands)
    {
        IEnumerable<int> near = topology switch
        {
            Topology.Ring => [(island + islands - 1) % islands, (island + 1) % islands],
            Topology.Complete => Enumerable.Range(0, islands),
            _ => [],
        };
        return [.. near.Where(other => other != island).Distinct().Order()];
    }
}
