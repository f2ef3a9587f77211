using System.Text.Json.Nodes;

namespace Evacuation.Plans.Json;

internal static class JsonObjectExtensions
{
    public static JsonObject WithoutNulls(this JsonObject json)
    {
        foreach (var (key, _) in json.Where(member => member.Value is null).ToList())
        {
            json.Remove(key);
        }

        return json;
    }
}
