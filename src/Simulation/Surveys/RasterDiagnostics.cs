namespace Evacuation.Simulation;

/// <summary>How a grid departs from its drawing, which is the same for every placement.</summary>
internal sealed class RasterDiagnostics
{
    private const int MaxPlacesNamed = 5;

    private readonly Frame _frame;

    public RasterDiagnostics(Scenario scenario)
    {
        var (plan, grid, movement) = (scenario.Plan, scenario.Grid, scenario.Settings.Movement);
        _frame = plan.Frame;
        if (plan.Drawing is null)
        {
            return;
        }

        Warnings.AddRange(plan.Drawing.Notes);
        ClosedPassages = Simulation.ClosedPassages.In(plan, grid.CellSize, movement);
        if (ClosedPassages.Count > 0)
        {
            SuggestedCellSize = Simulation.ClosedPassages.SizeThatKeepsAllOpen(plan, grid.CellSize, movement);
            var (what, them) = ClosedPassages.Count == 1
                ? ("a door or aisle that is", "it")
                : ($"{ClosedPassages.Count:N0} doors or aisles that are", "them");
            Warnings.Add(
                $"Cells of {grid.CellSize} m close {what} open in the drawing, at {Places(ClosedPassages)}. "
                + (SuggestedCellSize is { } size ? $"--cell-size {size} keeps {them} open." : "Try smaller cells."));
        }

        if (grid.Components.Sealed.Count > 0)
        {
            Warnings.Add(
                $"{grid.Components.Sealed.Count * grid.CellArea:#,0.##} m² of floor is sealed off, as at "
                + $"{_frame.Describe(grid.Centre(grid.Components.InLargestSealed))}. It gets no crowd and no exit.");
        }

        if (grid.Components.Usable.Count > 1)
        {
            Warnings.Add(
                $"The floor is in {grid.Components.Usable.Count:N0} parts with no way between them, as at "
                + $"{Places([.. grid.Components.Usable.Select(grid.Centre)])}. Each needs an exit of its own.");
        }

        if (!scenario.Perimeter.HasRoom)
        {
            Warnings.Add($"No stretch of the outer wall has room for a new exit of {scenario.Settings.ExitWidth} m.");
        }
    }

    public List<string> Warnings { get; } = [];

    public IReadOnlyList<Point> ClosedPassages { get; } = [];

    public double? SuggestedCellSize { get; }

    private string Places(IReadOnlyList<Point> places) =>
        string.Join(", ", places.Take(MaxPlacesNamed).Select(_frame.Describe))
        + (places.Count > MaxPlacesNamed ? $" and {places.Count - MaxPlacesNamed:N0} more" : "");
}
