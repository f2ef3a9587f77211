using System.Xml.Linq;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Figures;

/// <summary>Builds SVG as XML, so that users' text can never become markup.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static string Document(XElement picture) => picture + "\n";

    public static XElement Picture(double width, double height, string title, params object?[] content) =>
        Element("svg", ("viewBox", $"0 0 {width:0} {height:0}"), ("width", Math.Round(width)), ("role", "img"),
            ("font-family", "system-ui, sans-serif"), ("font-size", 14), ("fill", Ink))
        .Titled(title)
        .With(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), content);

    public static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Namespace + name,
        attributes.Select(a => new XAttribute(a.Name, a.Value is double number ? $"{number:0.##}" : a.Value)));

    public static XElement Text(double x, double y, string text, params (string, object)[] attributes) =>
        Element("text", [("x", x), ("y", y), .. attributes]).With(TextFormat.Printable(text));

    public static XElement Box(double x, double y, double width, double height, params (string, object)[] attributes) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), .. attributes]);

    public static XElement Line(IEnumerable<(double X, double Y)> points, string colour, double width) =>
        Element("polyline", ("points", Points(points)), ("fill", "none"), ("stroke", colour), ("stroke-width", width));

    public static string Points(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.##},{point.Y:0.##}"));

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that cuts a span into at most so many parts.</summary>
    public static double TickStep(double span, int parts)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(span / parts)));
        return power * (span / parts / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    /// <summary>Adds a tooltip, which screen readers also speak.</summary>
    public static XElement Titled(this XElement element, string? title) =>
        title is null ? element : element.With(Element("title").With(TextFormat.Printable(title)));
}
