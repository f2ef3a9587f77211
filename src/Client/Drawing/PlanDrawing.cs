using System.Xml.Linq;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>plan.svg: the plan to scale with its exits, in colours that the colour-blind can tell apart.</summary>
internal static class PlanDrawing
{
    private const double Width = 960, Margin = 24, Left = 84, Top = 80, LineHeight = 22, LabelRoom = 36;
    public const string NewExit = "#007a59";

    public static XElement Of(PlacementResult result) => Of(
        result.Scenario,
        [.. result.Exits],
        result.Survey,
        ResultText.Heading(result),
        [.. ResultText.Outcome(result)]);

    public static XElement Of(
        Scenario scenario, IReadOnlyList<NewExit> exits, Survey survey, string title, IReadOnlyList<string> caption)
    {
        var plan = scenario.Plan;
        var canvas = new PlanCanvas(plan, Left, Top, Width - Left - LabelRoom - 8, 720);
        var layers = new PlanLayers(scenario, survey, canvas);
        XElement[] picture =
        [
            .. layers.Building(withGrid: exits.Count == 0),
            layers.CandidateWalls(),
            layers.ExistingExits(),
            layers.ClosedPassages(),
            layers.Layer("New exit", NewExit, exits.Select(exit => Draw(canvas, exit, plan.Frame))),
        ];
        if (plan.Frame != Frame.Identity)
        {
            var (corner, units) = (plan.Frame.Describe(default), plan.Frame.Units);
            caption = [.. caption, $"The axes are in metres from {corner} in the drawing (units: {units})."];
        }

        var legend = canvas.Bottom + LabelRoom + 52;
        return Svg.Picture(
            Width,
            legend + LineHeight * caption.Count + Margin + 8,
            title,
            Svg.Text(Margin, 32, title, ("font-size", 18), ("font-weight", 600)),
            picture,
            canvas.Axes(LabelRoom),
            Legend(legend, layers.Keys),
            caption.Select((line, i) => Svg.Text(Margin, legend + 8 + LineHeight * (i + 1), line)));
    }

    private static XElement Draw(PlanCanvas canvas, NewExit exit, Frame frame)
    {
        // The number stands outside, which is to the right of an anticlockwise wall.
        var (_, from, to) = exit.Stretches.MaxBy(stretch => stretch.Length);
        var outward = LabelRoom / 2 / canvas.Scale / from.DistanceTo(to);
        var (x, y) = canvas.At(new Point(
            (from.X + to.X) / 2 + (to.Y - from.Y) * outward, (from.Y + to.Y) / 2 - (to.X - from.X) * outward));
        return Svg.Element("g", ("class", "exit"))
            .Titled($"Exit {exit.Number}: {exit.Wall} wall, {frame.Describe(exit.From)} to {frame.Describe(exit.To)}")
            .With(
                Svg.Line(exit.Stretches.Select(stretch => stretch.From).Append(exit.To).Select(canvas.At), NewExit, 9),
                Svg.Element("circle", ("cx", x), ("cy", y), ("r", 11), ("fill", NewExit)),
                Svg.Text(
                    x, y + 5, $"{exit.Number}", ("text-anchor", "middle"), ("fill", "white"), ("font-weight", 600)));
    }

    private static IEnumerable<XElement> Legend(double y, List<(string Label, string Colour)> keys)
    {
        var x = Margin;
        foreach (var (label, colour) in keys)
        {
            yield return Svg.Element("g")
                .With(Svg.Box(x, y - 11, 16, 12, ("fill", colour)), Svg.Text(x + 22, y, label));
            x += 40 + 7 * label.Length;
        }
    }
}
