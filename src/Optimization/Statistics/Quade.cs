using Evacuation.Optimization.Statistics;
using MathNet.Numerics.Distributions;

namespace Evacuation.Optimization;

/// <summary>Quade's test that algorithms do equally well. An instance weighs more the more they differ on it.</summary>
/// <param name="F">Infinite if every instance has the same ranks and the same range.</param>
public readonly record struct Quade(double F, int Freedom, int ErrorFreedom, double P)
{
    /// <param name="scores">A row for each of at least two instances, and a column for each algorithm.</param>
    public static Quade Test(IReadOnlyList<double[]> scores)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scores.Count, 2);
        int n = scores.Count, k = scores[0].Length;
        var weights = Ranks.Of([.. scores.Select(row => row.Max() - row.Min())]);
        double[][] terms =
            [.. scores.Select((row, i) => Ranks.Of(row).Select(rank => weights[i] * (rank - (k + 1) / 2.0)).ToArray())];
        var total = terms.Sum(row => row.Sum(term => term * term));
        var between = Enumerable.Range(0, k).Select(j => terms.Sum(row => row[j])).Sum(sum => sum * sum) / n;
        var f = between == 0 ? 0 : (n - 1) * between / Math.Max(0, total - between);
        int freedom = k - 1, error = (n - 1) * (k - 1);

        // The upper tail as the lower tail of 1/F, since 1 − CDF has no digits left near 1e-15.
        return new Quade(f, freedom, error, f == 0 ? 1 : FisherSnedecor.CDF(error, freedom, 1 / f));
    }
}
