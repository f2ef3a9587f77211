using Evacuation.Optimization.Statistics;
using MathNet.Numerics.Distributions;

namespace Evacuation.Optimization;

/// <summary>The two-sided Wilcoxon rank-sum (Mann–Whitney) test of two independent samples.</summary>
/// <param name="U">In how many pairs the first sample's value is the larger. A tie counts a half.</param>
public readonly record struct RankSum(double U, double P)
{
    private const int LargestExactSample = 49;

    /// <summary>Exact for small samples without ties; else normal, corrected for ties and for continuity.</summary>
    public static RankSum Test(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        ArgumentOutOfRangeException.ThrowIfZero(first.Count);
        ArgumentOutOfRangeException.ThrowIfZero(second.Count);
        double m = first.Count, n = second.Count, all = m + n;
        var ranks = Ranks.Of([.. first, .. second]);
        var u = ranks.Take(first.Count).Sum() - m * (m + 1) / 2;
        var smaller = Math.Min(u, m * n - u);
        var ties = ranks.CountBy(rank => rank).Sum(tie => (double)tie.Value * tie.Value * tie.Value - tie.Value);
        if (ties == 0 && Math.Max(m, n) <= LargestExactSample)
        {
            return new RankSum(u, Math.Min(1, 2 * ExactTail(first.Count, second.Count, (int)smaller)));
        }

        var shift = m * n / 2 - smaller - 0.5;
        var variance = m * n / 12 * (all + 1 - ties / (all * (all - 1)));
        return new RankSum(u, shift <= 0 ? 1 : 2 * Normal.CDF(0, 1, -shift / Math.Sqrt(variance)));
    }

    // The orderings with each U are the coefficients of the product of (1 − qⁿ⁺ⁱ) / (1 − qⁱ) for i from 1 to m.
    private static double ExactTail(int m, int n, int u)
    {
        var orderings = new Int128[u + 1];
        orderings[0] = 1;
        Int128 total = 1;
        for (var i = 1; i <= m; i++)
        {
            for (var k = u; k >= n + i; k--)
            {
                orderings[k] -= orderings[k - n - i];
            }

            for (var k = i; k <= u; k++)
            {
                orderings[k] += orderings[k - i];
            }

            total = total * (n + i) / i;
        }

        return (double)orderings.Aggregate((sum, count) => sum + count) / (double)total;
    }
}
