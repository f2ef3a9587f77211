using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>Shows the evacuations that an assessment scored. The seeds fix them, so none was recorded.</summary>
internal sealed class CrowdReplayer(PlacementResult result)
{
    private readonly Simulator _simulator = new();
    private readonly ExitCells _exits = result.ExitCells;
    private readonly ExitClosure? _closure = result.Closure;

    /// <param name="testCrowd">Counted from 0.</param>
    public Outcome Show(int testCrowd, FrameAction show, CancellationToken cancellation)
    {
        var crowd = result.Scenario.Settings.TrainingCrowds + testCrowd;
        return _simulator.Replay(result.Scenario, _exits, _closure, crowd, show, cancellation);
    }
}
