using System.Xml.Linq;
using Evacuation.Optimization;

namespace Evacuation.Client;

/// <summary>ranks.svg: for each set and algorithm, a bar of how often it took each rank.</summary>
internal static class RankFigure
{
    private const double Margin = 24, BarWidth = 560, RowHeight = 30, HeadingHeight = 48, Top = 72;

    public static XElement Of(IReadOnlyList<Comparison> sets)
    {
        const string Title = "How often each algorithm takes each rank";
        var left = Margin + 16 + 8.5 * sets[0].Algorithms.Max(name => name.Length);
        var setHeight = HeadingHeight + RowHeight * sets[0].Algorithms.Count;
        return Svg.Picture(
            left + BarWidth + 150,
            Top + sets.Count * setHeight + Margin,
            Title,
            Svg.Text(Margin, 32, Title, ("font-size", 18), ("font-weight", 600)),
            Svg.Text(Margin, 56, "Darker is better. Ties share the mean of their ranks."),
            sets.Select((set, i) => Svg.Element("g").With(
                Svg.Text(
                    Margin,
                    Top + i * setHeight + 34,
                    $"The {set.Set} set, {TextFormat.Count(set.Means.Count, "instance")}",
                    ("font-weight", 600)),
                set.Standings.Select((standing, place) =>
                    Bar(set, standing, left, Top + i * setHeight + HeadingHeight + place * RowHeight)))));
    }

    /// <summary>A rank's colour, and that of lettering on it.</summary>
    public static (string Fill, string Ink) Shade(Comparison set, double rank)
    {
        // The middle shades, on which neither white nor dark lettering reads well, are left out.
        var worse = (rank - 1) / Math.Max(1, set.Algorithms.Count - 1);
        return worse < 0.4
            ? ($"hsl(207, 65%, {22 + 50 * worse:0}%)", "white")
            : ($"hsl(207, 65%, {44 + 46 * worse:0}%)", Svg.Ink);
    }

    private static IEnumerable<XElement> Bar(Comparison set, Standing standing, double left, double top)
    {
        yield return Svg.Text(left - 10, top + 17, set.Algorithms[standing.Column], ("text-anchor", "end"));
        yield return Svg.Text(left + BarWidth + 10, top + 17, $"mean rank {standing.MeanRank:0.00}");
        foreach (var (rank, count) in standing.Ranks.Order().CountBy(rank => rank))
        {
            var width = BarWidth * count / standing.Ranks.Count;
            var (fill, ink) = Shade(set, rank);
            var label = $"rank {rank}: {count}";
            yield return Svg.Box(left, top, width, RowHeight - 6, ("fill", fill), ("stroke", "white")).Titled(label);
            if (width > 8 * $"{count}".Length + 4)
            {
                yield return Svg.Text(
                    left + width / 2,
                    top + 16,
                    width > 7 * label.Length ? label : $"{count}",
                    ("text-anchor", "middle"),
                    ("font-size", 12),
                    ("fill", ink));
            }

            left += width;
        }
    }
}
