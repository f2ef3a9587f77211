using System.Text.Json.Serialization;

namespace Evacuation.Reports.Documents;

/// <summary>The result of a placement that the user gave.</summary>
public sealed record SimulationDocument : TestDocument
{
    internal SimulationDocument(TestDocument test)
        : base(test)
    {
    }

    [JsonPropertyOrder(2)]
    public IReadOnlyList<NewExitDocument> Exits { get; internal init; } = [];

    [JsonPropertyOrder(2)]
    public IReadOnlyList<ExistingExitDocument> ExistingExits { get; internal init; } = [];

    [JsonPropertyOrder(2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ClosureDocument? Closed { get; internal init; }

    [JsonPropertyOrder(2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LossesDocument? LostExit { get; internal init; }

    [JsonPropertyOrder(2)]
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
