using System.Xml.Linq;
using Evacuation.Grains;
using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Figures;

/// <summary>convergence.svg: the best objective against evaluations, in a panel for each number of exits.</summary>
internal static class ConvergenceFigure
{
    private const double Margin = 24, PanelWidth = 340, PanelHeight = 330, Top = 76, LegendRow = 22;
    private const double PlotLeft = 56, PlotTop = 30, PlotWidth = 256, PlotHeight = 240;
    private const int PanelsAcross = 3;

    public static XElement Of(StudyResult result)
    {
        const string Title = "Best training objective against evaluations";
        var design = result.Design;
        var caption =
            $"The mean of {TextFormat.Count(design.Runs, "run")} on {TextFormat.Count(design.Plans.Count, "plan")}.";
        string[] notes = ScoreTable.MixesScores(design) ? [ScoreTable.CurvesDiffer] : [];
        var legend = Top + PanelHeight * Math.Ceiling(design.Exits.Count / (double)PanelsAcross) + 12;
        return Svg.Picture(
            2 * Margin + PanelWidth * Math.Clamp(design.Exits.Count, 2, PanelsAcross),
            legend + LegendRow * (design.Variants.Count + notes.Length),
            Title,
            Svg.Text(Margin, 32, Title, ("font-size", 18), ("font-weight", 600)),
            Svg.Text(Margin, 56, caption),
            Charts(result).Select((chart, i) => Panel(
                Margin + PanelWidth * (i % PanelsAcross) + PlotLeft,
                Top + PanelHeight * (i / PanelsAcross) + PlotTop,
                chart)),
            design.Variants.Select((variant, i) => new[]
            {
                Series.Number(i).Line([(Margin, KeyAt(i) - 5), (Margin + 40, KeyAt(i) - 5)]),
                Svg.Text(Margin + 50, KeyAt(i), variant.Name),
            }),
            notes.Select(note => Svg.Text(Margin, KeyAt(design.Variants.Count), note)));

        double KeyAt(int row) => legend + LegendRow * row;
    }

    /// <summary>For each number of exits, a curve for each variant.</summary>
    public static IEnumerable<LineChart> Charts(StudyResult result)
    {
        var design = result.Design;
        var runs = result.Runs.ToLookup(run => (design.RunAt(run.Index).Exits, design.RunAt(run.Index).Variant.Name));
        return design.Exits.Select(exits => LineChart.OfScores(
            "Evaluations",
            TextFormat.Count(exits, "exit"),
            [.. design.Variants.Select(one => new ChartLine(one.Name, MeanCurve([.. runs[(exits, one.Name)]])))]));
    }

    // From the first point at which every run has a complete placement.
    private static (double X, double Y)[] MeanCurve(RunRecord[] runs) =>
    [
        .. Enumerable.Range(0, runs[0].Curve.Count)
            .Where(point => runs.All(run => run.Curve[point] is not null))
            .Select(point => (
                runs.Average(run => run.Evaluations * run.CurveShare(point)),
                runs.Average(run => run.Curve[point]!.Value))),
    ];

    private static XElement Panel(double left, double top, LineChart chart)
    {
        var (across, up) = (chart.Across, new Axis(chart.Up.Min, chart.Up.Max, 6));
        var (right, bottom) = (left + PlotWidth, top + PlotHeight);
        return Svg.Element("g", ("font-size", 12), ("text-anchor", "middle")).With(
            Svg.Text((left + right) / 2, top - 12, chart.UpTitle, ("font-size", 14), ("font-weight", 600)),
            Svg.Text((left + right) / 2, bottom + 38, chart.AcrossTitle.ToLowerInvariant()),
            up.Ticks.Select(tick => new[]
            {
                Svg.Line([(left, Y(tick)), (right, Y(tick))], "#e4e7eb", 1),
                Svg.Text(left - 8, Y(tick) + 4, $"{tick:0.#####}", ("text-anchor", "end")),
            }),
            across.Ticks.Select(tick => Svg.Text(X(tick), bottom + 18, $"{tick:#,0.##}")),
            Svg.Line([(left, top), (left, bottom), (right, bottom)], Svg.Ink, 1),
            chart.Lines.Select(
                (line, i) => Series.Number(i).Line(line.Points.Select(point => (X(point.X), Y(point.Y))))));

        double X(double value) => left + PlotWidth * across.Share(value);

        double Y(double value) => bottom - PlotHeight * up.Share(value);
    }
}
