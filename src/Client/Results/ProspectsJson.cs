using System.Text.Json.Nodes;
using Evacuation.Optimization;

namespace Evacuation.Client;

/// <summary>
/// The fields of <c>--json</c> that <see cref="Prospects"/> puts in words. Scripts depend on these names.
/// </summary>
internal static class ProspectsJson
{
    /// <summary>Only those that apply.</summary>
    public static void AddTo(JsonObject json, Assessment assessment)
    {
        if (assessment.Closing is var (exit, time))
        {
            json["closed"] = Of(exit).With(new JsonObject { ["time"] = time });
        }

        if (assessment.Losses is { } losses)
        {
            json["lostExit"] = new JsonObject
            {
                ["mode"] = SearchJson.NameOf(losses.Mode),
                ["objective"] = Of(losses.Objective),
                ["each"] =
                    List(assessment.AllExits.Zip(losses.Each), loss => Of(loss.First).With(ResultJson.Of(loss.Second))),
                ["leftInside"] = assessment.LeftInsideAfterLoss is var (lost, causes)
                    ? Of(lost).With(LeftInsideOutput.Json(causes, assessment.Scenario.Plan.Frame)!)
                    : null,
            };
        }

        if (assessment.Search is not null)
        {
            json["rules"] = List(assessment.Rules, Of);
            json["alternatives"] = List(assessment.Alternatives, other => new JsonObject
            {
                ["exits"] = ResultJson.Exits(assessment.Scenario, other.Positions),
                ["objective"] = Of(other.Objective),
                ["excess"] = Of(other.Excess),
            });
        }

        if (assessment.Counts.Count > 0)
        {
            json["counts"] = List(assessment.Counts, count => new JsonObject
            {
                ["count"] = count.Exits,
                ["gain"] = count.Gain,
                ["peopleSaved"] = count.PeopleSaved,
            }.With(ResultJson.Of(count.Assessment)));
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
