using Evacuation.Optimization;
using Evacuation.Reports.Studies;

namespace Evacuation.Reports.Figures;

/// <summary>How often one algorithm took each rank, whether it is drawn in a page or as a file.</summary>
/// <param name="Parts">Each rank with its number of instances, its colour, and that of lettering on it.</param>
internal sealed record RankBar(
    string Algorithm, double MeanRank, IReadOnlyList<(double Rank, int Count, string Fill, string Ink)> Parts)
{
    /// <summary>Best first.</summary>
    public static IEnumerable<RankBar> AllOf(Comparison set) => set.Standings.Select(standing => Of(set, standing));

    private static RankBar Of(Comparison set, Standing standing)
    {
        var parts = standing.Ranks.Order().CountBy(rank => rank).Select(share =>
        {
            // The middle shades, on which neither white nor dark lettering reads well, are left out.
            var worse = (share.Key - 1) / Math.Max(1, set.Algorithms.Count - 1);
            return worse < 0.4
                ? (share.Key, share.Value, $"hsl(207, 65%, {22 + 50 * worse:0}%)", "white")
                : (share.Key, share.Value, $"hsl(207, 65%, {44 + 46 * worse:0}%)", Svg.Ink);
        });
        return new RankBar(set.Algorithms[standing.Column], standing.MeanRank, [.. parts]);
    }
}
