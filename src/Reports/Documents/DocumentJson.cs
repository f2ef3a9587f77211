using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Evacuation.Reports.Documents;

public static class DocumentJson
{
    /// <param name="document">One of this folder's whole documents.</param>
    public static JsonObject Of(object document) =>
        JsonSerializer.SerializeToNode(document, document.GetType(), DocumentContext.Default)!.AsObject();
}

// Generated, because the serializer's reflection would double the time of a short command.
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization, PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SimulationDocument))]
[JsonSerializable(typeof(SearchDocument))]
[JsonSerializable(typeof(CheckDocument))]
[JsonSerializable(typeof(StudyDocument))]
[JsonSerializable(typeof(ComparisonsDocument))]
internal sealed partial class DocumentContext : JsonSerializerContext;
