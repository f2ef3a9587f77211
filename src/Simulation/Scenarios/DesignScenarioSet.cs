namespace Evacuation.Simulation.Scenarios;

/// <summary>Weighted design scenarios, and the way in which their scores make one.</summary>
public sealed class DesignScenarioSet
{
    // The worst case seldom depends on every exit, so exact ties are common. The mean settles them.
    private const double TieBreak = 1e-9;
    private readonly bool _takesWorst;

    private DesignScenarioSet(IEnumerable<DesignScenario> scenarios, bool takesWorst)
    {
        (Scenarios, _takesWorst) = ([.. scenarios], takesWorst);
        if (Scenarios.Count == 0 || !Scenarios.All(one => one.Weight > 0 && double.IsFinite(one.Weight)))
        {
            throw new ArgumentException("Expected at least one, each with a weight above 0.", nameof(scenarios));
        }
    }

    public static DesignScenarioSet AllOpen { get; } = MeanOf(DesignScenario.AllOpen);

    public IReadOnlyList<DesignScenario> Scenarios { get; }

    public static DesignScenarioSet MeanOf(params IEnumerable<DesignScenario> scenarios) => new(scenarios, false);

    public static DesignScenarioSet WorstOf(params IEnumerable<DesignScenario> scenarios) => new(scenarios, true);

    /// <param name="scores">One for each scenario, in their order.</param>
    public double Combine(IReadOnlyList<double> scores)
    {
        double sum = 0, weights = 0;
        foreach (var (scenario, score) in Scenarios.Zip(scores))
        {
            (sum, weights) = (sum + scenario.Weight * score, weights + scenario.Weight);
        }

        return _takesWorst ? scores.Max() + TieBreak * (sum / weights) : sum / weights;
    }
}
