using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Evacuation.Reports.Text;

namespace Evacuation.Client.Commands;

internal static partial class Schemas
{
    public const string Folder = "schemas";

    /// <summary>A schema with the definitions that it takes from the others, so that it stands alone.</summary>
    public static string Bundle(string text)
    {
        var schema = JsonNode.Parse(OtherFile().Replace(text, ""))!;
        foreach (var file in OtherFile().Matches(text).Select(match => match.Value).Distinct())
        {
            var other = JsonNode.Parse(Bundle(Resources.Text($"{Folder}/{file}")))!;
            schema["$defs"]!.AsObject().With(other["$defs"]!.AsObject());
        }

        return JsonText.Of(schema);
    }

    [GeneratedRegex(@"\w+\.schema\.json(?=#)")]
    private static partial Regex OtherFile();
}
