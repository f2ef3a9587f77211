using System.Text.Json.Nodes;
using Evacuation.Grains;
using Evacuation.Optimization;

namespace Evacuation.Client;

/// <summary>What a result says of the search that found its placement. Simulate never loads these types.</summary>
internal sealed class SearchRun(ExperimentResult result)
{
    public ExperimentResult Result => result;

    public JsonNode Settings => JsonNode.Parse(SearchJson.Write(result.Request.Search))!;

    public string Version => result.Version;

    public IEnumerable<string> Lines =>
    [
        "",
        $"Found by {SearchJson.NameOf(result.Request.Search.Algorithm)} in {TextFormat.Duration(result.Status.Elapsed)} and "
        + (result.Request.Search.Algorithm == Algorithm.Racing
            ? $"{TextFormat.Count(result.Findings.Simulations, "simulation")}; "
            : $"{TextFormat.Count(result.Findings.Evaluations, "evaluation")}; ")
        + $"training objective {result.Findings.Winner.Score:0.000}.",
    ];

    /// <summary>Apart from the id, the same inputs give the same document, so it holds no times.</summary>
    public JsonObject ToJson(JsonArray exits, JsonObject test) => new()
    {
        ["id"] = result.Status.Id,
        ["exits"] = exits,
        ["trainingObjective"] = result.Findings.Winner.Score,
        ["test"] = test,
        ["evaluations"] = result.Findings.Evaluations,
        ["simulations"] = result.Findings.Simulations,
    };
}
