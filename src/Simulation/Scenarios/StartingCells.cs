namespace Evacuation.Simulation;

public static class StartingCells
{
    /// <summary>Where the people of a crowd stand at the start.</summary>
    public static IEnumerable<int> Of(Scenario scenario, int crowd) =>
        scenario.Crowds.Draw(crowd).Select(pedestrian => pedestrian.Cell);
}
