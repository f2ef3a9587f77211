using System.Xml.Linq;
using Evacuation.Grains;
using Evacuation.Optimization;
using static Evacuation.Client.Html;

namespace Evacuation.Client;

/// <summary>What ranks.svg and convergence.svg show, laid out for any width.</summary>
internal static class StudyCharts
{
    public static XElement Ranks(IEnumerable<Comparison> sets) => Section(
        "ranks",
        "Ranks",
        Note("The share of instances in which each algorithm takes each rank. Ties share the mean of their ranks."),
        Tag("div.pair", sets.Select(set => Tag(
            "figure.card",
            Tag("figcaption", $"The {set.Set} set"),
            Tag("dl.ranks", set.Standings.Select(standing =>
                new[] { Tag("dt", set.Algorithms[standing.Column]), Bar(set, standing) }))))));

    public static XElement Convergence(StudyResult result) => Section(
        "convergence",
        "Convergence",
        Note(
            "The best training objective so far, averaged over the runs and the plans.",
            ScoreTable.MixesScores(result.Design) ? $" {ScoreTable.CurvesDiffer}" : null),
        Tag("div.gallery.wide", ConvergenceFigure.Panels(result).Select(panel => Tag(
            "div.card", Panel(TextFormat.Count(panel.Exits, "exit"), panel.Curves, result.Design.Variants)))));

    private static XElement Bar(Comparison set, Standing standing) => Tag(
        "dd",
        standing.Ranks.Order().CountBy(rank => rank).Select(share => Tag(
            "span",
            Set("title", $"Rank {share.Key} in {TextFormat.Count(share.Value, "instance")}"),
            Set("style", Style(share.Value, RankFigure.Shade(set, share.Key))),
            $"#{share.Key}")));

    private static string Style(int size, (string Fill, string Ink) shade) =>
        $"flex:{size};background:{shade.Fill};color:{shade.Ink}";

    private static XElement Panel(string title, (double X, double Y)[][] curves, IReadOnlyList<StudyVariant> variants)
    {
        var chart = Chart.Around([.. curves.SelectMany(curve => curve)], "Evaluations", title);
        foreach (var (index, variant) in variants.Index())
        {
            chart.AddLine(Series.Number(index), variant.Name, curves[index]);
        }

        return chart.Draw($"The best objective against evaluations, with {title}");
    }
}
