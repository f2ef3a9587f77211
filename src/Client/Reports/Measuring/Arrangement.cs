using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>A set of exits with all that a report measures of it.</summary>
/// <param name="Title">As a heading.</param>
/// <param name="Phrase">As it ends a comparison: "sooner than …".</param>
internal sealed record Arrangement(string Title, string Phrase, Assessment Assessment, Census Census)
{
    private const string Today = "As it is today";

    /// <summary>The walk from each cell to its nearest exit that stays open, in metres.</summary>
    public double[] Distances { get; } =
        TravelDistances.To(Assessment.Scenario, Assessment.Closure?.Remaining ?? Assessment.ExitCells);

    /// <summary>Of the floor that has a way out. Null if none has.</summary>
    public double? LongestWalk => Distances.Where(double.IsFinite).Max(walk => (double?)walk);

    public bool HasCutOffFloor =>
        Distances.Where((walk, cell) => double.IsInfinity(walk) && !Assessment.Scenario.Grid.IsBlocked(cell)).Any();

    public IReadOnlyList<Doorway> Doorways { get; } =
        Doorway.AllOf(Assessment.Scenario, Assessment.Positions, Assessment.Closing);

    /// <summary>The assessed exits and, if any of them is new, what they are to be compared with.</summary>
    public static IReadOnlyList<Arrangement> Of(Assessment assessment, CancellationToken cancellation)
    {
        var added = assessment.Positions.Count;
        var baseline = added == 0 ? null : Task.Run(() => Baseline(assessment, cancellation), cancellation);
        var title = added == 0 ? Today : $"With {Words.Count(added, "new exit")}";
        var census = new Census(assessment, cancellation);
        var answer = new Arrangement(title + Summary.Closed(assessment), "", assessment, census);
        return baseline is null ? [answer] : [answer, baseline.GetAwaiter().GetResult()];
    }

    private static Arrangement Baseline(Assessment assessment, CancellationToken cancellation)
    {
        var (scenario, added) = (assessment.Scenario, assessment.Positions.Count);
        var (title, phrase) = scenario.Plan.Exits.Count > 0 ? (Today, "today")
            : added == 1 ? ("With 1 central exit", "with a central exit")
            : ($"With {added:N0} evenly spaced exits", "with even spacing");
        var positions = title == Today ? [] : EvenSpacing.Of(scenario, added, cancellation);

        // It loses the same exit, if it has that one.
        var closes = assessment.Closing?.Exit.Index < scenario.Plan.Exits.Count + positions.Length;
        var baseline = new Assessment(scenario, positions, assessment.Test)
        {
            Closing = closes ? assessment.Closing : null,
        };
        var census = new Census(baseline, cancellation);
        return new Arrangement(
            title + Summary.Closed(baseline), phrase, baseline with { Test = census.Summary }, census);
    }
}
