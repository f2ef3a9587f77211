using System.Net;
using System.Text;
using System.Xml.Linq;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Markup;

/// <summary>Builds HTML as a tree, so that users' text can never become markup.</summary>
internal static class Html
{
    /// <param name="selector">The element's name, then its classes, as in <c>p.note</c>.</param>
    public static XElement Tag(string selector, params object?[] content)
    {
        var parts = selector.Split('.');
        return new XElement(parts[0], parts.Length > 1 ? Set("class", string.Join(' ', parts[1..])) : null, content);
    }

    public static XAttribute Set(string name, object value) => new(name, value);

    public static XElement Section(string id, string heading, params object?[] content) =>
        Tag("section", Set("id", id), Tag("h2", heading), content);

    public static XElement Note(params object?[] content) => Tag("p.note", content);

    /// <summary>The first cell of each row is its heading. A wide table scrolls, from the keyboard too.</summary>
    public static XElement Table(string label, IEnumerable<string> headings, IEnumerable<object?[]> rows) => Tag(
        "div.scroller",
        Set("tabindex", 0),
        Set("role", "group"),
        Set("aria-label", label),
        Tag(
            "table",
            Tag("thead", Tag("tr", headings.Select(heading => Tag("th", Set("scope", "col"), heading)))),
            Tag("tbody", rows.Select(row =>
                Tag("tr", Tag("th", Set("scope", "row"), row[0]), row.Skip(1).Select(cell => Tag("td", cell)))))));

    public static XElement Facts(params IEnumerable<(string Name, object? Value)> facts) => Tag(
        "dl.facts",
        facts.Where(fact => fact.Value is not null)
            .Select(fact => Tag("div", Tag("dt", fact.Name), Tag("dd", fact.Value))));

    public static XElement Legend(IEnumerable<(XElement Sample, string Label)> keys) =>
        Tag("ul.legend", keys.Select(key => Tag("li", key.Sample, key.Label)));

    public static XElement Swatch(string colour) => Tag("span.swatch", Set("style", $"background:{colour}"));

    public static string Percent(double share) => $"{100 * share:0.##}%";

    /// <summary>Unlike XML, HTML has no empty tags but those of its void elements.</summary>
    public static StringBuilder AppendHtml(this StringBuilder html, XNode node)
    {
        if (node is not XElement element)
        {
            return html.AppendJoin('\n', ((XText)node).Value.Split('\n').Select(Escape));
        }

        var name = element.Name.LocalName;
        html.Append('<').Append(name);
        foreach (var attribute in element.Attributes())
        {
            html.Append(null, $" {attribute.Name.LocalName}=\"{Escape(attribute.Value)}\"");
        }

        return element.Nodes().Aggregate(html.Append('>'), AppendHtml).Append(name == "input" ? "" : $"</{name}>");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(TextFormat.Printable(text));
}
