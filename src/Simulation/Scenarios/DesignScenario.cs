namespace Evacuation.Simulation.Scenarios;

/// <summary>
/// One emergency that a placement is judged on. A <see cref="Scenario"/> is the building and its crowds, which all of
/// them share.
/// </summary>
public abstract record DesignScenario
{
    public static DesignScenario AllOpen { get; } = new AllExitsOpen();

    /// <summary>How much it counts towards a mean, against the others.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The exit cells that are open at the start, and any that close later.</summary>
    public abstract (ExitCells Open, ExitClosure? Closure) ExitsIn(Scenario scenario, Placement placement);
}

public sealed record AllExitsOpen : DesignScenario
{
    public override (ExitCells Open, ExitClosure? Closure) ExitsIn(Scenario scenario, Placement placement) =>
        (scenario.CellsOfExits(placement, static _ => true), null);
}

/// <summary>An exit cannot be used from the start, and everyone knows.</summary>
/// <param name="Exit">Its <see cref="Exit.Index"/>.</param>
public sealed record ExitLost(int Exit) : DesignScenario
{
    public override (ExitCells Open, ExitClosure? Closure) ExitsIn(Scenario scenario, Placement placement) =>
        (scenario.CellsOfExits(placement, other => other != Exit), null);
}

/// <summary>An exit closes during the evacuation, and people then take another way.</summary>
/// <param name="Exit">Its <see cref="Exit.Index"/>.</param>
/// <param name="Time">In seconds from the start.</param>
public sealed record ExitCloses(int Exit, double Time) : DesignScenario
{
    public override (ExitCells Open, ExitClosure? Closure) ExitsIn(Scenario scenario, Placement placement) => (
        AllOpen.ExitsIn(scenario, placement).Open,
        new ExitClosure(Time, new ExitLost(Exit).ExitsIn(scenario, placement).Open));
}
