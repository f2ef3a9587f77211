using System.Text.Json.Nodes;
using System.Xml.Linq;
using Evacuation.Reports.Text;
using static Evacuation.Reports.Markup.Html;

namespace Evacuation.Reports.Markup;

/// <summary>Quotes numbers from a command's JSON, each tagged with its path and its exact value.</summary>
internal sealed class NumberQuoter(JsonNode json, string prefix = "")
{
    public NumberQuoter Under(string path) => new(json, $"{prefix}{path}.");

    public bool Has(string path) => Find(path) is not null;

    /// <param name="path">Such as <c>exits.0.position</c>.</param>
    public XElement Quote(string path, string format) => Quote(path, value => TextFormat.Number(value, format));

    public XElement Quote(string path, Func<double, string> show)
    {
        var exact = JsonText.Of(Find(path)!).Trim();
        return Tag("data", Set("data-key", prefix + path), Set("value", exact), show(double.Parse(exact, null)));
    }

    private JsonNode? Find(string path) => (prefix + path).Split('.').Aggregate((JsonNode?)json, (parent, key) =>
        parent is JsonArray items ? items[int.Parse(key, null)] : parent?[key]);
}
