using Evacuation.Reports.Results;
using Evacuation.Simulation;
using Evacuation.Simulation.Running;

namespace Evacuation.Reports.Measuring;

/// <summary>Shows the evacuations that a test scored. The seeds fix them, so none was recorded.</summary>
internal sealed class CrowdReplayer(PlacementResult result)
{
    private readonly ModelSimulator _simulator = new();

    private readonly (ExitCells Open, ExitClosure? Closure) _exits =
        result.DesignScenario.ExitsIn(result.Scenario, result.Placement);

    /// <param name="testCrowd">Counted from 0.</param>
    public Outcome Show(int testCrowd, FrameAction show, CancellationToken cancellation)
    {
        var crowd = result.Scenario.Settings.TrainingCrowds + testCrowd;
        return _simulator.Replay(result.Scenario, _exits.Open, _exits.Closure, crowd, show, cancellation);
    }
}
