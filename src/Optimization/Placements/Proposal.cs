using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;

namespace Evacuation.Optimization;

/// <summary>Placements to score, each by its mean objective over the same range of crowds.</summary>
public sealed record Proposal(IReadOnlyList<double[]> Placements, int FirstCrowd, int Crowds)
{
    /// <summary>The emergency to simulate them in.</summary>
    public DesignScenario DesignScenario { get; init; } = DesignScenario.AllOpen;

    /// <summary>The exit that is closed from the start, numbered as in <see cref="Scenario.CellsOfExit"/>.</summary>
    public int? Lost
    {
        get => (DesignScenario as ExitLost)?.Exit;
        init => DesignScenario = value is { } exit ? new ExitLost(exit) : DesignScenario.AllOpen;
    }

    /// <summary>What simulating it once costs, whether or not the scores come from a cache.</summary>
    public long Simulations => (long)Placements.Count * Crowds;
}
