using System.Xml.Linq;
using static Evacuation.Client.Html;

namespace Evacuation.Client;

/// <summary>The first screen: the outcome in words, and the plan beside its baseline.</summary>
internal static class AnswerSection
{
    private const int MostWarnings = 20;

    public static XElement Of(PlacementReport report)
    {
        var (answer, baseline, views) = (report.Answer, report.Baseline, report.Views);
        var warnings = report.Assessment.Warnings;
        return Tag(
            "section",
            Set("id", "answer"),
            Verdicts.InWords(report),
            Tag(
                baseline is null ? "div" : "div.answer",
                Tag(
                    "figure.card",
                    Tag("figcaption", answer.Title),
                    views.Original(Summary.Heading(report.Assessment), answer.Doorways, Sealed(report, answer)),
                    Legend(Keys(report))),
                baseline is null ? null : Tag(
                    "figure.card.baseline",
                    Tag("figcaption", baseline.Title),
                    views.Copy(baseline.Title, baseline.Doorways, Sealed(report, baseline)),
                    Summary.Outcome(baseline.Assessment).Select(sentence => Tag("p", sentence)),
                    Provenance(baseline, report.Assessment.Test.Crowds))),
            Verdicts.InFigures(report),
            warnings.Count == 0 ? null : Tag(
                "ul.warnings",
                warnings.Take(MostWarnings).Select(warning => Tag("li", Tag("strong", "Warning. "), warning)),
                warnings.Count > MostWarnings ? Tag("li", $"{ResultFile.Name} has all {warnings.Count:N0}.") : null),
            Page.Caveat(report.Model));
    }

    private static XElement Provenance(Arrangement baseline, int crowds) => Note(
        baseline.Census.Crowds == crowds
            ? "On the same crowds"
            : $"On the first {baseline.Census.Crowds:N0} of the same crowds",
        baseline.Assessment.Positions is [_, ..] positions ? new object[] { ", with ", At(positions) } : null,
        ".");

    private static IEnumerable<(XElement, string)> Keys(PlacementReport report) =>
    [
        .. report.Answer.Doorways
            .GroupBy(exit => exit.Closes ? "Closed" : exit.New is null ? "Existing exit" : "New exit")
            .Select(kind => (PlanViews.Badge(kind.First()), kind.Key)),
        .. report.Views.Keys,
        .. report.Arrangements.Where(HasSealedFloor).Take(1).Select(_ => (Swatch(PlanLayers.Sealed), "No way out")),
    ];

    private static bool HasSealedFloor(Arrangement arrangement) => arrangement.Assessment.Survey.SealedCells.Count > 0;

    private static XElement? Sealed(PlacementReport report, Arrangement arrangement)
    {
        if (!HasSealedFloor(arrangement))
        {
            return null;
        }

        HashSet<int> cells = [.. arrangement.Assessment.Survey.SealedCells];
        return new Raster(report.Scenario.Grid, cell => cells.Contains(cell) ? 1 : 0)
            .Draw(report.Views.Canvas, [(0.5, PlanLayers.Sealed)]);
    }
}
