using System.Text.Json.Nodes;
using Evacuation.Optimization;
using Evacuation.Plans.Diagnostics;
using Evacuation.Reports.Results;
using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;
using Evacuation.Simulation.Surveys;

namespace Evacuation.Reports.Documents;

/// <summary>Turns a placement's result into its document.</summary>
public static class PlacementDocuments
{
    /// <summary>The document of whichever kind the result is.</summary>
    public static JsonObject ToJson(PlacementResult result, OptionWording? wording = null) => result.Search is null
        ? DocumentJson.Of(OfSimulation(result, wording))
        : DocumentJson.Of(OfSearch(result, wording));

    public static SimulationDocument OfSimulation(PlacementResult result, OptionWording? wording = null) =>
        new(Test(result))
        {
            Exits = NewExits(result.Scenario, result.Placement),
            ExistingExits = ExistingExits(result),
            Closed =
                result.Closure is var (exit, time) ? new(result.Exits[exit].Mark, result.Exits[exit].Name, time) : null,
            LostExit = Losses(result),
            Warnings = Warnings(result.Diagnostics, wording),
        };

    public static SearchDocument OfSearch(PlacementResult result, OptionWording? wording = null)
    {
        var search = result.Search ?? throw new ArgumentException("No search found this placement.", nameof(result));
        var alternatives = result.Alternatives.Select(other => new AlternativeDocument(
            NewExits(result.Scenario, Placement.At(other.Positions)), Estimate(other.Objective),
            Estimate(other.Excess)));
        var rules = result.Rules.Select(one =>
            new RuleDocument(one.Rule, one.Limit, double.IsFinite(one.Actual) ? one.Actual : null, one.IsMet));
        var counts = result.Counts.Select(count => new CountDocument(count, OfSearch(count.Result, wording)));
        return new SearchDocument(
            search.Status.Id,
            NewExits(result.Scenario, result.Placement),
            search.Findings.Winner.Score,
            Test(result),
            search.Findings.Evaluations,
            search.Findings.Simulations,
            ExistingExits(result),
            Losses(result),
            [.. rules],
            [.. alternatives],
            result.Counts.Count == 0 ? null : [.. counts],
            Warnings(result.Diagnostics, wording));
    }

    internal static string[] Warnings(IEnumerable<Diagnostic> diagnostics, OptionWording? wording) =>
        [.. diagnostics.Select(one => one.Describe(wording ?? OptionHint.InPlainWords))];

    internal static GridDocument Grid(Grid grid, ExitCells exits) =>
        new(grid.Rows, grid.Columns, grid.BlockedCells, exits.Count);

    internal static PointDocument[] Places(IEnumerable<Point> places, Frame frame) =>
        [.. places.Select(frame.ToDrawing).Select(place => new PointDocument(place.X, place.Y))];

    private static TestDocument Test(PlacementResult result) => new(
        Figures(result.Test),
        Grid(result.Scenario.Grid, result.DesignScenario.ExitsIn(result.Scenario, result.Placement).Open),
        result.LeftInside is { } left ? LeftInside(left, result.Scenario.Plan.Frame) : null);

    private static FiguresDocument Figures(OutcomeSummary test) => new(
        test.Crowds,
        Statistic(test.Objective, test.Crowds),
        Statistic(test.People, test.Crowds),
        Statistic(test.NonEvacuees, test.Crowds),
        Statistic(test.MeanExitTime, test.CrowdsWithEvacuees ?? test.Crowds),
        Statistic(test.LastExitTime, test.CrowdsWithEvacuees ?? test.Crowds),
        test.CrowdsWithEvacuees,
        test.ClearedShare);

    private static StatisticDocument Statistic(Spread spread, int crowds) => crowds == 0
        ? new(null, null, null, null, null, null)
        : new(spread.Mean, spread.Sd, spread.Min, spread.Median, spread.Max, Estimate(Confidence.Of(spread, crowds))
            .Interval95);

    private static EstimateDocument Estimate(Confidence figure) =>
        new(figure.Mean, figure is { Low: { } low, High: { } high } ? new(low, high) : null);

    private static LeftInsideDocument LeftInside(LeftInside left, Frame frame) => new(
        left.Crowds,
        new(left.OnTheirWay, left.SufficientTimeLimit, left.InsufficientTimeLimit),
        new(left.CutOff, Places(left.CutOffPlaces, frame)),
        new(left.Circling, Places(left.CirclingPlaces, frame)),
        new(left.Immobile));

    private static NewExitDocument[] NewExits(Scenario scenario, Placement placement) =>
    [
        .. from exit in scenario.NewExitsOf(placement)
           let path = Places(exit.Path, scenario.Plan.Frame)
           select new NewExitDocument(
               exit.Position!.Value, ResultText.Wall(exit), path[0], path[^1], exit.EffectiveWidth),
    ];

    private static ExistingExitDocument[] ExistingExits(PlacementResult result) =>
        [.. result.Exits.Where(one => !one.IsNew).Select(
            one => new ExistingExitDocument(one.Mark, one.Name, one.EffectiveWidth))];

    private static LossesDocument? Losses(PlacementResult result) => result.Losses is not { } losses ? null : new(
        SearchJson.NameOf(losses.Mode),
        Estimate(losses.Objective),
        [.. result.Exits.Zip(losses.Each, (exit, test) => new LossDocument(exit, Figures(test)))],
        result.LeftInsideAfterLoss is var (lost, causes)
            ? new(lost, LeftInside(causes, result.Scenario.Plan.Frame))
            : null);
}
