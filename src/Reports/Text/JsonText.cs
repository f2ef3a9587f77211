using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Evacuation.Reports.Text;

public static class JsonText
{
    /// <summary>Writes without the serializer, whose reflection would double the time of a short command.</summary>
    public static string Of(JsonNode document)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            document.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>Adds copies of another object's fields.</summary>
    public static JsonObject With(this JsonObject json, JsonObject more)
    {
        foreach (var (key, value) in more)
        {
            json[key] = value?.DeepClone();
        }

        return json;
    }
}
