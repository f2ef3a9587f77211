using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>An assessment in the user's language.</summary>
internal static class Summary
{
    public static IEnumerable<string> Of(Assessment assessment) =>
    [
        Heading(assessment),
        .. Exits(assessment),
        "",
        $"Over {Words.Count(assessment.Test.Crowds, "test crowd")} of {People(assessment.Scenario)}"
        + $"{Closed(assessment)}:",
        .. Outcome(assessment).Select(sentence => "  " + sentence),
        $"  The objective is {Prospects.Show(assessment.Objective)}"
        + (assessment.Test.Crowds > 1 ? $" (95% interval; sd {assessment.Test.Objective.Sd:0.000})" : "")
        + ". Lower is better.",
        .. Prospects.Of(assessment),
        .. assessment.Search?.Lines ?? [],
        .. Prospects.Counts(assessment.Counts),
    ];

    public static string Heading(Assessment assessment)
    {
        var plan = assessment.Scenario.Plan;
        var exits = new List<string>();
        if (assessment.Positions.Count > 0)
        {
            exits.Add(Words.Count(assessment.Positions.Count, "new exit"));
        }

        if (plan.Exits.Count > 0)
        {
            exits.Add(Words.Count(plan.Exits.Count, "existing exit"));
        }

        return $"{Name(plan)}, with {Words.List(exits)}";
    }

    public static string Name(Plan plan) =>
        $"{Path.GetFileName(plan.Origin)}, {plan.Width:0.##} × {plan.Height:0.##} m";

    /// <summary>How many people fail to get out, and how long the rest take.</summary>
    public static IEnumerable<string> Outcome(Assessment assessment)
    {
        var test = assessment.Test;
        var within = $"within {assessment.Scenario.Settings.TimeLimit:0.###} s";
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
    public static string MeanPeople(double mean) =>
        mean < 0.01 ? "Under 0.01" : mean < 100 ? $"{mean:0.00}" : $"{mean:N0}";

    /// <summary>
    /// What stands for the last exit time if no crowd gets out in full. The time of those who do get out would
    /// flatter a building that never empties.
    /// </summary>
    public static string? NeverCleared(OutcomeSummary test, Scenario scenario) =>
        test.ClearedShare == 0 ? $"over {scenario.Settings.TimeLimit:0.###}" : null;

    public static string People(Scenario scenario) => scenario.People.Min == scenario.People.Max
        ? Words.Count(scenario.People.Max, "person", "people")
        : $"{scenario.People.Min:N0} to {scenario.People.Max:N0} people";

    /// <summary>A clause to follow the crowds, if an exit closes on them.</summary>
    public static string Closed(Assessment assessment) => assessment.Closing is var (exit, time)
        ? $", with exit {exit.Label} closed {(time > 0 ? $"after {time:0.##} s" : "from the start")}"
        : "";

    private static IEnumerable<string> Exits(Assessment assessment)
    {
        var frame = assessment.Scenario.Plan.Frame;
        var rows = assessment.Exits.Select(exit => new[]
        {
            $"{exit.Number}", exit.Wall, frame.Describe(exit.From), frame.Describe(exit.To), $"{exit.Position:0.0}",
            $"{exit.EffectiveWidth:0.0#} m",
        });
        string[] heads =
            ["Exit", "Wall", $"From (x, y) {frame.Units}", $"To (x, y) {frame.Units}", "Position", "Effective width"];
        return assessment.Positions.Count == 0 ? [] : ["", .. Words.Table([heads, .. rows])];
    }
}
