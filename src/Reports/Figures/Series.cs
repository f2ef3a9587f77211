using System.Xml.Linq;

namespace Evacuation.Reports.Figures;

/// <summary>How one of a chart's lines is told from the others.</summary>
internal sealed record Series(string Colour, string Dashes = "none")
{
    // Okabe and Ito's colours, which the colour-blind can tell apart. The dashes do the same in print.
    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"];

    private static readonly string[] Patterns = ["none", "8 4", "2 3", "10 3 2 3"];

    public static Series Number(int index) => new(Colours[index % Colours.Length], Patterns[index % Patterns.Length]);

    /// <summary>A line through one point is drawn as a dot.</summary>
    public XElement Line(IEnumerable<(double X, double Y)> points) => points.Distinct().ToList() is [var only]
        ? Svg.Line([only, only], Colour, 7).With(new XAttribute("stroke-linecap", "round"))
        : Svg.Line(points, Colour, 2).With(new XAttribute("stroke-dasharray", Dashes));
}
