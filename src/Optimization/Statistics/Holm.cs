using Evacuation.Optimization.Statistics;
using MathNet.Numerics.Distributions;

namespace Evacuation.Optimization;

/// <summary>Holm's procedure on Friedman's mean ranks, with the best-ranked algorithm as the control.</summary>
public static class Holm
{
    /// <summary>The algorithms from best to worst. The first is the control, whose p-values are 1.</summary>
    /// <param name="scores">A row for each instance and a column for each algorithm. Lower is better.</param>
    public static IReadOnlyList<Standing> Test(IReadOnlyList<double[]> scores)
    {
        int n = scores.Count, k = scores[0].Length;
        double[][] ranks = [.. scores.Select(Ranks.Of)];
        Standing[] standings =
        [
            .. Enumerable.Range(0, k)
                .Select(j => new Standing(j, [.. ranks.Select(row => row[j])], Z: 0, P: 1, AdjustedP: 1))
                .OrderBy(standing => standing.MeanRank),
        ];

        // From the smallest p up. No adjusted value may fall below the one before it.
        double adjusted = 0;
        for (var place = k - 1; place > 0; place--)
        {
            var z = (standings[place].MeanRank - standings[0].MeanRank) / Math.Sqrt(k * (k + 1.0) / (6.0 * n));
            var p = 2 * Normal.CDF(0, 1, -z);
            adjusted = Math.Clamp(place * p, adjusted, 1);
            standings[place] = standings[place] with { Z = z, P = p, AdjustedP = adjusted };
        }

        return standings;
    }
}

/// <summary>How one algorithm compares with the control.</summary>
/// <param name="Column">Its column in the scores.</param>
/// <param name="Ranks">Its rank on each instance.</param>
/// <param name="P">Two-sided, before the adjustment.</param>
public sealed record Standing(int Column, IReadOnlyList<double> Ranks, double Z, double P, double AdjustedP)
{
    public double MeanRank => Ranks.Average();
}
