using System.Text.Json.Nodes;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>What <c>--json</c> prints for a placement. Scripts depend on these names.</summary>
internal static class ResultJson
{
    public static JsonObject Of(PlacementResult result)
    {
        var scenario = result.Scenario;
        var (exits, test) = (Exits(scenario, result.Positions), Of(result.Test));
        test["grid"] = Of(scenario.Grid, result.ExitCells);
        test["leftInside"] = LeftInsideOutput.Json(result.LeftInside, scenario.Plan.Frame);
        var json = result.Search?.ToJson(exits, test) ?? test.With(new JsonObject { ["exits"] = exits });
        json["existingExits"] = new JsonArray(
        [
            .. result.AllExits.Take(scenario.Plan.Exits.Count).Select(exit => ProspectsJson.Of(exit).With(
                new JsonObject { ["effectiveWidth"] = EffectiveWidth.Of(scenario, scenario.CellsOfExit(exit.Index)) })),
        ]);
        ProspectsJson.AddTo(json, result);
        json["warnings"] = Texts(result.Warnings);
        return json;
    }

    public static JsonObject Of(Grid grid, ExitCells exits) => new()
    {
        ["rows"] = grid.Rows,
        ["columns"] = grid.Columns,
        ["blockedCells"] = grid.BlockedCells,
        ["exitCells"] = exits.Count,
    };

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    public static JsonObject Of(OutcomeSummary test) => new()
    {
        ["crowds"] = test.Crowds,
        ["objective"] = Of(test.Objective, test.Crowds),
        ["people"] = Of(test.People, test.Crowds),
        ["nonEvacuees"] = Of(test.NonEvacuees, test.Crowds),
        ["meanExitTime"] = Of(test.MeanExitTime, test.CrowdsWithEvacuees ?? test.Crowds),
        ["lastExitTime"] = Of(test.LastExitTime, test.CrowdsWithEvacuees ?? test.Crowds),
        ["crowdsWithEvacuees"] = test.CrowdsWithEvacuees,
        ["clearedShare"] = test.ClearedShare,
    };

    public static JsonArray Exits(Scenario scenario, IEnumerable<double> positions) =>
        new([.. NewExit.AllOf(scenario, positions).Select(exit => Of(exit, scenario.Plan.Frame))]);

    private static JsonObject Of(NewExit exit, Frame frame) => new()
    {
        ["position"] = exit.Position,
        ["wall"] = exit.Wall,
        ["from"] = Of(frame.ToDrawing(exit.From)),
        ["to"] = Of(frame.ToDrawing(exit.To)),
        ["effectiveWidth"] = exit.EffectiveWidth,
    };

    public static JsonObject Of(Point point) => new() { ["x"] = point.X, ["y"] = point.Y };

    /// <summary>A figure over no crowds does not exist, so each of its fields is null.</summary>
    private static JsonObject Of(Spread spread, int crowds) => new()
    {
        ["mean"] = crowds > 0 ? spread.Mean : null,
        ["sd"] = crowds > 0 ? spread.Sd : null,
        ["min"] = crowds > 0 ? spread.Min : null,
        ["median"] = crowds > 0 ? spread.Median : null,
        ["max"] = crowds > 0 ? spread.Max : null,
        ["interval95"] = ProspectsJson.Interval(Confidence.Of(spread, crowds)),
    };
}
