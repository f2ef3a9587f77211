using Evacuation.Simulation.Grids;

namespace Evacuation.Simulation;

public static class EffectiveWidth
{
    /// <summary>How wide an exit is on the grid, in metres: from end to end of its open cells, less any gaps.</summary>
    public static double Of(Scenario scenario, ExitCells exit) => new FlowGroups(scenario.Grid, exit).Width;
}
