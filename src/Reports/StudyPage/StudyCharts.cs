using System.Xml.Linq;
using Evacuation.Grains;
using Evacuation.Reports.Figures;
using Evacuation.Reports.Markup;
using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;
using static Evacuation.Reports.Markup.Html;

namespace Evacuation.Reports.StudyPage;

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
            Tag("dl.ranks", RankBar.AllOf(set).Select(bar => new[] { Tag("dt", bar.Algorithm), Bar(bar) }))))));

    public static XElement Convergence(StudyResult result) => Section(
        "convergence",
        "Convergence",
        Note(
            "The best training objective so far, averaged over the runs and the plans.",
            ScoreTable.MixesScores(result.Design) ? $" {ScoreTable.CurvesDiffer}" : null),
        Tag("div.gallery.wide", ConvergenceFigure.Charts(result).Select(chart => Tag(
            "div.card", new HtmlChart(chart).Draw($"The best objective against evaluations, with {chart.UpTitle}")))));

    private static XElement Bar(RankBar bar) => Tag(
        "dd",
        bar.Parts.Select(part => Tag(
            "span",
            Set("title", $"Rank {part.Rank} in {TextFormat.Count(part.Count, "instance")}"),
            Set("style", $"flex:{part.Count};background:{part.Fill};color:{part.Ink}"),
            $"#{part.Rank}")));
}
