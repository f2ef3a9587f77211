using System.Text.Json.Nodes;
using Evacuation.Optimization;

namespace Evacuation.Client;

/// <summary>
/// The fields of <c>--json</c> that <see cref="ComparisonText"/> puts in words. Scripts depend on these names.
/// </summary>
internal static class ProspectsJson
{
    /// <summary>Only those that apply.</summary>
    public static void AddTo(JsonObject json, PlacementResult result)
    {
        if (result.Closing is var (exit, time))
        {
            json["closed"] = Of(exit).With(new JsonObject { ["time"] = time });
        }

        if (result.Losses is { } losses)
        {
            json["lostExit"] = new JsonObject
            {
                ["mode"] = SearchJson.NameOf(losses.Mode),
                ["objective"] = Of(losses.Objective),
                ["each"] =
                    List(result.AllExits.Zip(losses.Each), loss => Of(loss.First).With(ResultJson.Of(loss.Second))),
                ["leftInside"] = result.LeftInsideAfterLoss is var (lost, causes)
                    ? Of(lost).With(LeftInsideOutput.Json(causes, result.Scenario.Plan.Frame)!)
                    : null,
            };
        }

        if (result.Search is not null)
        {
            json["rules"] = List(result.Rules, Of);
            json["alternatives"] = List(result.Alternatives, other => new JsonObject
            {
                ["exits"] = ResultJson.Exits(result.Scenario, other.Positions),
                ["objective"] = Of(other.Objective),
                ["excess"] = Of(other.Excess),
            });
        }

        if (result.Counts.Count > 0)
        {
            json["counts"] = List(result.Counts, count => new JsonObject
            {
                ["count"] = count.Exits,
                ["gain"] = count.Gain,
                ["peopleSaved"] = count.PeopleSaved,
            }.With(ResultJson.Of(count.Result)));
        }
    }

    public static JsonObject Of(NamedExit exit) => new() { ["mark"] = exit.Mark, ["name"] = exit.Name };

    public static JsonObject? Interval(Confidence figure) =>
        figure.Margin is null ? null : new() { ["low"] = figure.Low, ["high"] = figure.High };

    private static JsonObject Of(Confidence figure) =>
        new() { ["mean"] = figure.Mean, ["interval95"] = Interval(figure) };

    private static JsonObject Of(RuleReading reading) => new()
    {
        ["rule"] = reading.Rule,
        ["limit"] = reading.Limit,
        ["actual"] = double.IsFinite(reading.Actual) ? reading.Actual : null,
        ["met"] = reading.IsMet,
    };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonObject> write) => new([.. items.Select(write)]);
}
