using System.Xml.Linq;
using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Figures;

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
                RankBar.AllOf(set).Select((bar, place) =>
                    Bar(bar, left, Top + i * setHeight + HeadingHeight + place * RowHeight)))));
    }

    private static IEnumerable<XElement> Bar(RankBar bar, double left, double top)
    {
        yield return Svg.Text(left - 10, top + 17, bar.Algorithm, ("text-anchor", "end"));
        yield return Svg.Text(left + BarWidth + 10, top + 17, $"mean rank {bar.MeanRank:0.00}");
        foreach (var (rank, count, fill, ink) in bar.Parts)
        {
            var width = BarWidth * count / bar.Parts.Sum(part => part.Count);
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
