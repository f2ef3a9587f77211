namespace Evacuation.Optimization.Statistics;

internal static class Ranks
{
    /// <summary>Each value's rank, from 1 for the smallest. Equal values share the mean of their ranks.</summary>
    public static double[] Of(IReadOnlyList<double> values)
    {
        var ranks = new double[values.Count];
        var below = 0;
        foreach (var tie in Enumerable.Range(0, values.Count).GroupBy(i => values[i]).OrderBy(tie => tie.Key))
        {
            var size = tie.Count();
            foreach (var i in tie)
            {
                ranks[i] = below + (size + 1) / 2.0;
            }

            below += size;
        }

        return ranks;
    }
}
