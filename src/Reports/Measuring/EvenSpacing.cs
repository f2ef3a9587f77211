using Evacuation.Simulation;

namespace Evacuation.Reports.Measuring;

/// <summary>The exits that a designer might draw without a simulator, so that a comparison with them is fair.</summary>
internal static class EvenSpacing
{
    private const int MaxTurns = 12, MaxCells = 4_000_000, MaxSidesteps = 100;

    /// <summary>Equally far apart along the wall, and turned round it to where the walks are shortest.</summary>
    public static double[] Of(Scenario scenario, int count, CancellationToken cancellation)
    {
        var spacing = scenario.Perimeter.Length / count;
        var turns = Math.Clamp(MaxCells / scenario.Grid.Cells, 1, MaxTurns);
        return Enumerable.Range(0, turns)
            .Select(turn => Enumerable.Range(0, count)
                .Select(exit => Clear(scenario, (exit + (turn + 0.5) / turns) * spacing, spacing / 2))
                .ToArray())
            .MinBy(positions =>
            {
                cancellation.ThrowIfCancellationRequested();
                var walks = TravelDistances.To(scenario, scenario.ExitCellsOf(positions));
                return (walks.Count(double.IsInfinity), walks.Where(double.IsFinite).Sum());
            })!;
    }

    /// <summary>The position of an exit whose middle is as near the given one as obstacles allow.</summary>
    private static double Clear(Scenario scenario, double middle, double reach)
    {
        var (side, width) = (scenario.Grid.CellSize, scenario.Settings.BuiltExitWidth);
        var steps = (int)Math.Min(MaxSidesteps, reach / side);
        return Enumerable.Range(-steps, 2 * steps + 1)
            .OrderBy(Math.Abs)
            .Select(cells => scenario.Perimeter.Round(middle - width / 2 + cells * side))
            .MaxBy(position => Math.Min(width, scenario.ExitCellsOf(position).Count * side));
    }
}
