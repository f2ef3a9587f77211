using System.Text.Json.Nodes;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>Why people are left inside, as warnings and as JSON. Places are in the drawing's coordinates.</summary>
internal static class LeftInsideOutput
{
    /// <param name="opening">Starts each warning, and leads on to a number of people.</param>
    public static IEnumerable<string> Warnings(LeftInside? left, PlacementResult result, string opening = "On average")
    {
        if (left is null)
        {
            yield break;
        }

        var (settings, frame) = (result.Scenario.Settings, result.Scenario.Plan.Frame);
        var isSample = left.Crowds < result.Test.Crowds;
        var sample = isSample ? $" over the first {TextFormat.Count(left.Crowds, "test crowd")}" : "";
        if (left.CutOff > 0)
        {
            yield return $"{People(left.CutOff)} are cut off from every open exit, as at "
                + $"{frame.Describe(left.CutOffPlaces[0])}. No time limit lets them out.";
        }

        if (left.Circling > 0)
        {
            yield return $"{People(left.Circling)} circle without coming nearer to an exit, near "
                + $"{TextFormat.List([.. left.CirclingPlaces.Select(frame.Describe)])}. They have a way out, but a longer "
                + "time limit frees few of them, if any."
                + (settings.Steering == Steering.Field
                    ? " This model's people can shun a narrow passage for ever: compare with --model calibrated."
                    : "");
        }

        if (left.Immobile > 0)
        {
            yield return $"{People(left.Immobile)} never move, since their velocityFactor is 0.";
        }

        if (left.OnTheirWay > 0)
        {
            yield return $"{People(left.OnTheirWay)} are still on their way at {settings.TimeLimit:0.###} s, so the "
                + "time limit is too short for them. "
                + (left.SufficientTimeLimit is { } limit
                    ? $"--time-limit {limit} lets them out{(isSample ? ", but other crowds may need more" : "")}."
                    : $"Some are not out even after {Math.Floor(left.InsufficientTimeLimit ?? 0):N0} s.");
        }

        if (left is { OnTheirWay: 0, CutOff: 0, Circling: 0, Immobile: 0 })
        {
            yield return $"{opening}{sample}, nobody is left inside. Later crowds do leave people inside, and the "
                + "cause was not looked for.";
        }

        string People(double mean) => $"{opening}{sample}, {ResultText.MeanPeople(mean).ToLowerInvariant()} people";
    }

    /// <summary>Scripts depend on these names.</summary>
    public static JsonObject? Json(LeftInside? left, Frame frame)
    {
        return left is null ? null : new JsonObject
        {
            ["crowds"] = left.Crowds,
            ["onTheirWay"] = new JsonObject
            {
                ["mean"] = left.OnTheirWay,
                ["sufficientTimeLimit"] = left.SufficientTimeLimit,
                ["insufficientTimeLimit"] = left.InsufficientTimeLimit,
            },
            ["cutOff"] = new JsonObject { ["mean"] = left.CutOff, ["places"] = Places(left.CutOffPlaces) },
            ["circling"] = new JsonObject { ["mean"] = left.Circling, ["places"] = Places(left.CirclingPlaces) },
            ["immobile"] = new JsonObject { ["mean"] = left.Immobile },
        };

        JsonArray Places(IEnumerable<Point> places) => new([.. places.Select(frame.ToDrawing).Select(ResultJson.Of)]);
    }
}
