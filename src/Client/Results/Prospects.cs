using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>
/// The parts of a summary that go beyond one evacuation: losses, rules, alternatives and other counts.
/// </summary>
internal static class Prospects
{
    public static IEnumerable<string> Of(Assessment assessment) =>
        [.. Losses(assessment), .. Rules(assessment), .. Alternatives(assessment)];

    /// <summary>A mean with its interval.</summary>
    public static string Show(Confidence figure, string format = "0.000") =>
        figure.Mean.ToString(format, null) + (figure.Margin is { } margin ? $" ± {margin:0.000}" : "");

    public static string Describe(RuleReading reading) => reading.Rule switch
    {
        "minDistance" when double.IsInfinity(reading.Actual) => "There is no other exit to keep away from.",
        "minDistance" =>
            $"The nearest two exits are {reading.Actual:0.##} m apart; the rule asks for {reading.Limit:0.##} m.",
        "minSpread" =>
            $"The farthest two exits are {reading.Actual:0.##} m apart; the rule asks for {reading.Limit:0.##} m.",
        _ => $"The longest walk to an exit is {reading.Actual:0.##} m; the rule allows {reading.Limit:0.##} m.",
    };

    public static IEnumerable<string> Counts(IReadOnlyList<ExitCount> counts) => counts.Count == 0 ? [] :
    [
        "",
        counts[0].Assessment.Losses is null
            ? "What each further exit buys:"
            : "What each further exit buys. The objective is with an exit lost; the other figures are with all open:",
        .. Words.Table(
        [
            ["New exits", "Objective", "Gain", "Left inside", "People saved", "Last out", "Positions"],
            .. counts.Select(count => new[]
            {
                $"{count.Exits}",
                Show(count.Assessment.Criterion),
                $"{count.Gain:0.000}",
                Figures.Show(count.Assessment.Test.NonEvacuees.Mean, "N2"),
                $"{count.PeopleSaved:N2}",
                LastOut(count.Assessment.Test, count.Assessment.Scenario),
                string.Join(',', count.Assessment.Positions),
            }),
        ]),
    ];

    private static string LastOut(OutcomeSummary test, Scenario scenario) =>
        (Summary.NeverCleared(test, scenario) ?? $"{test.LastExitTime.Mean:0.0}") + " s";

    private static IEnumerable<string> Losses(Assessment assessment) => assessment.Losses is not { } losses ? [] :
    [
        "",
        $"With an exit lost from the start, the objective is {Show(losses.Objective)} "
        + (losses.Mode == LostExit.Worst ? "at worst:" : "on average:"),
        .. Words.Table(
        [
            ["Lost exit", "Objective", "Left inside", "Last out"],
            .. assessment.AllExits.Zip(losses.Each, (exit, test) => new[]
            {
                exit.Label,
                Show(Confidence.Of(test.Objective, test.Crowds)),
                Figures.Show(test.NonEvacuees.Mean, "N2"),
                LastOut(test, assessment.Scenario),
            }),
        ]),
    ];

    private static IEnumerable<string> Rules(Assessment assessment) =>
        assessment.Rules.Count == 0
            ? []
            : ["", "The rules are met:", .. assessment.Rules.Select(one => "  " + Describe(one))];

    private static IEnumerable<string> Alternatives(Assessment assessment) => assessment.Alternatives.Count == 0 ? [] :
    [
        "",
        "Clearly different, and nearly as good:",
        .. Words.Table(
        [
            ["Positions", "Walls", "Objective", "Against the above"],
            .. assessment.Alternatives.Select(other => new[]
            {
                string.Join(',', other.Positions),
                string.Join(
                    ", ", NewExit.AllOf(assessment.Scenario, other.Positions).Select(exit => exit.Stretches[0].Wall)),
                Show(other.Objective),
                Show(other.Excess, "+0.000;-0.000"),
            }),
        ]),
    ];
}
