using System.Text.Json.Nodes;

namespace Evacuation.Client.Output;

/// <summary>What a command has to say on standard output, for scripts and for people.</summary>
/// <param name="Json">Called only if it is to be printed, since the serializer is slow to start.</param>
internal sealed record CommandOutput(Func<JsonNode> Json, IEnumerable<string> Lines)
{
    public CommandOutput(JsonNode json, IEnumerable<string> lines)
        : this(() => json, lines)
    {
    }
}
