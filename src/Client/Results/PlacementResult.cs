using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>
/// A placement and how it did on the test crowds: all that summaries, drawings and files are made from.
/// </summary>
/// <param name="Positions">The new exits, as given or as found.</param>
internal sealed record PlacementResult(Scenario Scenario, IReadOnlyList<double> Positions, OutcomeSummary Test)
{
    /// <summary>The search that found the placement, unless the user gave it.</summary>
    public SearchRun? Search { get; init; }

    /// <summary>The exit that closes in the evacuations of <see cref="Test"/>, if any does.</summary>
    public ScheduledClosure? Closing { get; init; }

    /// <summary>Further evacuations, without each of <see cref="AllExits"/> in turn, if they were asked for.</summary>
    public Losses? Losses { get; init; }

    public IReadOnlyList<RuleReading> Rules { get; init; } = [];

    public IReadOnlyList<Alternative> Alternatives { get; init; } = [];

    /// <summary>The best placement for each number of exits in a range, which ends with this one.</summary>
    public IReadOnlyList<ExitCountResult> Counts { get; init; } = [];

    /// <summary>Why <see cref="Test"/> leaves people inside, if it does. <see cref="Complete"/> sets it.</summary>
    public LeftInside? LeftInside { get; init; }

    /// <summary>The same for the one of the <see cref="Losses"/> that leaves the most inside.</summary>
    public (NamedExit Exit, LeftInside Causes)? LeftInsideAfterLoss { get; init; }

    public Confidence Objective => Confidence.Of(Test.Objective, Test.Crowds);

    public Confidence NonEvacuees => Confidence.Of(Test.NonEvacuees, Test.Crowds);

    /// <summary>The objective by which placements are compared.</summary>
    public Confidence Criterion => Losses?.Objective ?? Objective;

    public ExitClosure? Closure => Closing?.In(Scenario, Positions);

    public Survey Survey => field ??= Survey.OfPlacement(Scenario, Positions);

    /// <summary>What the evacuations showed replaces the survey's estimate of the time that they need.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. LeftInsideOutput.Warnings(LeftInside, this),
        .. LeftInsideAfterLoss is var (exit, causes)
            ? LeftInsideOutput.Warnings(causes, this, $"With exit {exit.Label} lost, on average")
            : [],
        .. Survey.Warnings.Where(warning => warning != Survey.TimeLimitWarning || !(LeftInside?.OnTheirWay > 0)),
        .. Alternatives.SelectMany((other, i) => Overlaps($"Alternative {i + 1}", other.Positions)),
        .. Counts.SkipLast(1).SelectMany(count => Overlaps($"With {count.Exits} exits", count.Result.Positions)),
        .. Search is not null && ExitOverlaps.Warnings(Scenario, Positions).Any()
            ? ["A search lets exits overlap unless it is given a --min-distance."]
            : Array.Empty<string>(),
    ];

    public ExitCells ExitCells => Scenario.ExitCellsOf([.. Positions]);

    public IEnumerable<NewExit> Exits => NewExit.AllOf(Scenario, Positions);

    /// <summary>The existing exits, and then the new ones.</summary>
    public IReadOnlyList<NamedExit> AllExits => NamedExit.AllOf(Scenario.Plan, Positions.Count);

    /// <summary>Corrects the exit times of a result from an older release, and explains who is left inside.</summary>
    public PlacementResult Complete(CancellationToken cancellation)
    {
        var worst = Losses?.Each.Index().MaxBy(loss => loss.Item.NonEvacuees.Mean);
        return this with
        {
            Test = Corrected(Test, ExitCells, Closure),
            Losses = Losses is null
                ? null
                : Losses with { Each = [.. Losses.Each.Select((test, exit) => Corrected(test, Without(exit), null))] },
            LeftInside = Test.NonEvacuees.Max > 0 ? Explain(ExitCells, Closure) : null,
            LeftInsideAfterLoss = worst is (var lost, { NonEvacuees.Max: > 0 })
                ? (AllExits[lost], Explain(Without(lost), null))
                : null,
        };

        ExitCells Without(int exit) => Scenario.ExitCellsWithout(exit, [.. Positions]);

        LeftInside Explain(ExitCells exits, ExitClosure? closure) =>
            LeftInside.Of(Scenario, exits, closure, Test.Crowds, cancellation);

        // Older releases counted 0 s for a crowd that nobody left. The seeds fix the crowds, so they can be run again.
        OutcomeSummary Corrected(OutcomeSummary test, ExitCells exits, ExitClosure? closure) => test switch
        {
            { CrowdsWithEvacuees: not null } => test,
            { LastExitTime.Min: > 0 } or { NonEvacuees.Max: 0 } => test with { CrowdsWithEvacuees = test.Crowds },
            _ => OutcomeSummary.Of(CrowdRunner.Run(Scenario, exits, closure, test.Crowds, _ => { }, cancellation)),
        };
    }

    /// <summary>Gives the warnings, fills the folder if there is one, and returns what is left to say.</summary>
    public CommandOutput Present(OutFolder? folder, CancellationToken cancellation)
    {
        Terminal.Warn(Warnings);
        return new CommandOutput(
            ResultJson.Of(this), [.. ResultText.Of(this), .. OutOption.Write(folder, this, cancellation)]);
    }

    private IEnumerable<string> Overlaps(string placement, IReadOnlyList<double> positions) =>
        ExitOverlaps.Warnings(Scenario, positions).Select(warning => $"{placement}: {warning}");
}

/// <param name="Number">What summaries and drawings call it.</param>
/// <param name="Stretches">One, or more where the exit goes round a corner.</param>
/// <param name="EffectiveWidth">As it is simulated, in metres.</param>
internal sealed record NewExit(int Number, double Position, IReadOnlyList<WallStretch> Stretches, double EffectiveWidth)
{
    public Point From => Stretches[0].From;

    public Point To => Stretches[^1].To;

    public string Wall => TextFormat.List([.. Stretches.Select(stretch => stretch.Wall).Distinct()]);

    public static IEnumerable<NewExit> AllOf(Scenario scenario, IEnumerable<double> positions) =>
        positions.Select((position, i) => new NewExit(
            i + 1,
            scenario.Perimeter.Round(position),
            scenario.Perimeter.Stretches(position, scenario.Settings.BuiltExitWidth),
            Simulation.EffectiveWidth.Of(scenario, scenario.CellsOfExit(scenario.Plan.Exits.Count, position))));
}
