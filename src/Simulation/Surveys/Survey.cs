namespace Evacuation.Simulation;

/// <summary>What a user should know about a plan before trusting its scores.</summary>
/// <param name="SealedCells">Floor from which no exit can be reached, in ascending order.</param>
/// <param name="SealedArea">The area of those cells, in square metres.</param>
public sealed record Survey(IReadOnlyList<int> SealedCells, double SealedArea, IReadOnlyList<string> Warnings)
{
    /// <summary>Where the grid closes a door or an aisle that is open in the drawing.</summary>
    public IReadOnlyList<Point> ClosedPassages { get; init; } = [];

    /// <summary>A cell size that closes none of them, if one was found.</summary>
    public double? SuggestedCellSize { get; init; }

    /// <summary>The one of the warnings that judges the time limit without simulating, if there is one.</summary>
    public string? TimeLimitWarning { get; init; }

    /// <summary>Before exits are chosen: floor is sealed if no exit on the outer wall could reach it either.</summary>
    public static Survey OfPlan(Scenario scenario)
    {
        var own = scenario.ExitCellsOf();
        List<int> cells = [.. own.Cells];
        ExitFootprint.CollectWholeWall(scenario.Grid, scenario.Perimeter, cells);
        var distances = TravelDistances.To(scenario, new ExitCells(cells));
        var time = own.Count > 0
            ? TimeLimitAdvice.For(scenario, TravelDistances.To(scenario, own), own, "With only its own exits, the")
            : TimeLimitAdvice.BeforeExits(scenario, distances);
        return Of(scenario, distances, [], "no exit can reach, wherever it is put", time);
    }

    /// <summary>With the plan's own exits and new ones at the given positions.</summary>
    public static Survey OfPlacement(Scenario scenario, IReadOnlyList<double> positions)
    {
        var exits = scenario.ExitCellsOf([.. positions]);
        var distances = TravelDistances.To(scenario, exits);
        var time = TimeLimitAdvice.For(scenario, distances, exits, "The");
        return Of(scenario, distances, positions, "no exit can reach", time);
    }

    private static Survey Of(
        Scenario scenario, double[] distances, IReadOnlyList<double> positions, string unreached, string? time)
    {
        var grid = scenario.Grid;
        var drawing = scenario.RasterDiagnostics;
        List<string> warnings = [.. drawing.Warnings, .. CrowdWarnings(scenario), .. ExitWarnings(scenario, positions)];
        warnings.AddRange(ExitOverlaps.Warnings(scenario, positions));
        if (positions.Count > 0 && scenario.Settings.ExitWidth < grid.CellSize)
        {
            warnings.Add(
                $"A new exit of {scenario.Settings.ExitWidth} m is narrower than a cell. It is simulated as at least "
                + $"{grid.CellSize} m wide, and so lets too many through.");
        }

        var open = Enumerable.Range(0, grid.Cells).Where(cell => !grid.IsBlocked(cell));
        int[] cells = [.. open.Where(cell => double.IsInfinity(distances[cell]))];
        if (cells.Length > 0)
        {
            warnings.Add(
                $"There is {cells.Length * grid.CellArea:0.##} m² of floor that {unreached}, as at "
                + $"{scenario.Plan.Frame.Describe(grid.Centre(cells[0]))}. "
                + "People who start there count as not getting out.");
        }

        int[] all = [.. cells, .. grid.Components.Sealed];
        Array.Sort(all);
        return new Survey(all, all.Length * grid.CellArea, time is null ? warnings : [.. warnings, time])
        {
            ClosedPassages = drawing.ClosedPassages,
            SuggestedCellSize = drawing.SuggestedCellSize,
            TimeLimitWarning = time,
        };
    }

    private static IEnumerable<string> CrowdWarnings(Scenario scenario)
    {
        var (crowds, settings) = (scenario.Crowds, scenario.Settings);
        foreach (var zone in crowds.Zones.Where(zone => zone.Cells.Count == 0).Take(10))
        {
            yield return $"The zone \"{zone.Zone.Name}\" has no open floor of its own, so nobody starts there.";
        }

        if (crowds.Overflow > 0)
        {
            yield return $"The zones are full, so {crowds.Overflow:N0} of the people start elsewhere on the floor.";
        }

        if (!crowds.UsesCrowdSize && settings.People != new SimulationSettings().People
            && settings.People != crowds.People)
        {
            yield return $"Every zone has its own head count, so a crowd is {crowds.MaxPeople:N0} people and not the "
                + "number that was asked for. Use --drop-zones to spread that number over the floor.";
        }

        var named = crowds.Zones.Select(zone => zone.Zone.Group).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var group in settings.Groups.Where(group => group.Share == 0 && !named.Contains(group.Name)))
        {
            yield return $"Nobody is in the group \"{group.Name}\": it has no share, and no zone names it.";
        }
    }

    private static IEnumerable<string> ExitWarnings(Scenario scenario, IReadOnlyList<double> positions)
    {
        var own = scenario.Plan.Exits.Select((exit, index) => (
            Name: exit.Name is null ? $"The plan's exit {index + 1}" : $"The exit \"{exit.Name}\"",
            Shapes: new[] { exit.Shape }));

        // A drawing's exits may well overlap its walls, and new ones go only where there is floor.
        if (scenario.Plan.Drawing is not null)
        {
            return own.Where((_, index) => scenario.CellsOfExit(index).Count == 0)
                .Select(exit => $"{exit.Name} is on no open floor, so nobody can use it.");
        }

        var width = scenario.Settings.BuiltExitWidth;
        var added = positions.Select(position => (
            Name: $"The exit at {position} m",
            Shapes: scenario.Perimeter.Stretches(position, width).Select(Perimeter.Strip).ToArray()));
        return own.Concat(added).Select(exit => Obstruction(scenario.Grid, exit.Name, exit.Shapes)).OfType<string>();
    }

    private static string? Obstruction(Grid grid, string exit, Shape[] shapes)
    {
        var cells = new List<int>();
        Array.ForEach(shapes, shape => grid.CollectOpenCells(shape, cells));
        int open = new ExitCells(cells).Count, all = grid.CountCells(shapes);
        return all == 0 ? $"{exit} covers no cell of the plan, so nobody can use it."
            : open == 0 ? $"{exit} is behind an obstacle, so nobody can use it."
            : open < all ? $"{exit} is partly behind an obstacle, which blocks {all - open} of its {all} cells."
            : null;
    }
}
