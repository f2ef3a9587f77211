using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Reports.Text;
using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;

namespace Evacuation.Reports.Results;

/// <summary>A placement's result, in words.</summary>
public static class ResultText
{
    public static IEnumerable<string> Of(PlacementResult result) =>
    [
        Heading(result),
        .. Exits(result),
        "",
        $"Over {TextFormat.Count(result.Test.Crowds, "test crowd")} of {People(result.Scenario)}"
        + $"{Closed(result)}:",
        .. Outcome(result).Select(sentence => "  " + sentence),
        $"  The objective is {ComparisonText.Format(result.Objective)}"
        + (result.Test.Crowds > 1 ? $" (95% interval; sd {result.Test.Objective.Sd:0.000})" : "")
        + ". Lower is better.",
        .. ComparisonText.Of(result),
        .. result.Search is { } search ? ["", FoundBy(search)] : Array.Empty<string>(),
        .. ComparisonText.Counts(result.Counts),
    ];

    public static string Heading(PlacementResult result)
    {
        var plan = result.Scenario.Plan;
        var exits = new List<string>();
        if (result.Positions.Count > 0)
        {
            exits.Add(TextFormat.Count(result.Positions.Count, "new exit"));
        }

        if (plan.Exits.Count > 0)
        {
            exits.Add(TextFormat.Count(plan.Exits.Count, "existing exit"));
        }

        return $"{Name(plan)}, with {TextFormat.List(exits)}";
    }

    public static string Name(Plan plan) =>
        $"{Path.GetFileName(plan.Origin)}, {plan.Width:0.##} × {plan.Height:0.##} m";

    /// <summary>How many people fail to get out, and how long the rest take.</summary>
    public static IEnumerable<string> Outcome(PlacementResult result)
    {
        var test = result.Test;
        var within = $"within {result.Scenario.Settings.TimeLimit:0.###} s";
        if (test.CrowdsWithEvacuees == 0)
        {
            return [$"Nobody gets out {within}."];
        }

        var times =
            $"{test.MeanExitTime.Mean:0.0} s on average, and the last leaves after {test.LastExitTime.Mean:0.0} s.";
        if (test.NonEvacuees.Max == 0)
        {
            return [$"Everyone gets out {within}.", $"They take {times}"];
        }

        var failing = MeanPeople(test.NonEvacuees.Mean);
        var cleared = Math.Floor(Math.Round(1000 * test.ClearedShare, 6)) / 10;
        return
        [
            $"{failing} people fail to get out {within} on average, and {test.NonEvacuees.Max:N0} at worst.",
            $"The rest take {times}",
            test.ClearedShare > 0 ? $"Everyone gets out in {cleared}% of the crowds." : "No crowd gets out in full.",
        ];
    }

    /// <summary>A mean above 0. Rounding must never make a rare failure look like none.</summary>
    internal static string MeanPeople(double mean) =>
        mean < 0.01 ? "Under 0.01" : mean < 100 ? $"{mean:0.00}" : $"{mean:N0}";

    /// <summary>
    /// What stands for the last exit time if no crowd gets out in full. The time of those who do get out would
    /// flatter a building that never empties.
    /// </summary>
    internal static string? NeverCleared(OutcomeSummary test, Scenario scenario) =>
        test.ClearedShare == 0 ? $"over {scenario.Settings.TimeLimit:0.###}" : null;

    public static string People(Scenario scenario) => scenario.People.Min == scenario.People.Max
        ? TextFormat.Count(scenario.People.Max, "person", "people")
        : $"{scenario.People.Min:N0} to {scenario.People.Max:N0} people";

    /// <summary>A clause to follow the crowds, if an exit closes on them.</summary>
    internal static string Closed(PlacementResult result) => result.Closure is var (exit, time)
        ? $", with exit {result.Exits[exit].Label} closed {(time > 0 ? $"after {time:0.##} s" : "from the start")}"
        : "";

    /// <summary>The sides of the plan that a new exit faces.</summary>
    internal static string Wall(Exit exit) => TextFormat.List([.. exit.Stretches.Select(one => one.Wall).Distinct()]);

    private static string FoundBy(ExperimentResult search)
    {
        var (settings, findings) = (search.Request.Search, search.Findings);
        var cost = settings.Algorithm == Algorithm.Racing
            ? TextFormat.Count(findings.Simulations, "simulation")
            : TextFormat.Count(findings.Evaluations, "evaluation");
        return $"Found by {settings.AlgorithmName} in {TextFormat.Duration(search.Status.Elapsed)} and {cost}; "
            + $"training objective {findings.Winner.Score:0.000}.";
    }

    private static IEnumerable<string> Exits(PlacementResult result)
    {
        var frame = result.Scenario.Plan.Frame;
        var rows = result.NewExits.Select(exit => new[]
        {
            exit.Mark,
            Wall(exit),
            frame.Describe(exit.Path[0]),
            frame.Describe(exit.Path[^1]), $"{exit.Position:0.0}",
            $"{exit.EffectiveWidth:0.0#} m",
        });
        string[] heads =
            ["Exit", "Wall", $"From (x, y) {frame.Units}", $"To (x, y) {frame.Units}", "Position", "Effective width"];
        return result.Positions.Count == 0 ? [] : ["", .. TextFormat.Table([heads, .. rows])];
    }
}
