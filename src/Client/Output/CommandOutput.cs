using System.Text.Json.Nodes;

namespace Evacuation.Client.Output;

/// <summary>What a command has to say on standard output, for scripts and for people.</summary>
internal sealed record CommandOutput(JsonNode Json, IEnumerable<string> Lines);
