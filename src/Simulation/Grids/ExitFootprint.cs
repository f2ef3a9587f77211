using Evacuation.Simulation.Settings;

namespace Evacuation.Simulation.Grids;

/// <summary>
/// The cells that an exit covers: those that it overlaps or, with exact widths, only those among them whose centres
/// lie between its ends.
/// </summary>
internal static class ExitFootprint
{
    public static void CollectNew(
        Grid grid, SimulationSettings settings, Perimeter perimeter, double position, List<int> cells)
    {
        if (perimeter.Cells is { } behind)
        {
            var (run, from, to) = perimeter.Extent(perimeter.Round(position), settings.BuiltExitWidth);
            if (settings.ExactExitWidth)
            {
                behind[run].CollectExactly(from, to, cells);
            }
            else
            {
                behind[run].Collect(from, to, cells);
            }

            return;
        }

        foreach (var stretch in perimeter.Stretches(position, settings.BuiltExitWidth))
        {
            var first = cells.Count;
            grid.CollectOpenCells(Perimeter.Strip(stretch), cells);
            if (settings.ExactExitWidth)
            {
                KeepBetween(grid, stretch.From, stretch.To, cells, first);
            }
        }
    }

    /// <summary>Adds every cell that a new exit could cover.</summary>
    public static void CollectWholeWall(Grid grid, Perimeter perimeter, List<int> cells)
    {
        if (perimeter.Cells is { } behind)
        {
            cells.AddRange(behind.SelectMany(run => run.Cells));
            return;
        }

        foreach (var stretch in perimeter.Stretches(0, perimeter.Length))
        {
            grid.CollectOpenCells(Perimeter.Strip(stretch), cells);
        }
    }

    public static ExitCells OfExisting(Grid grid, SimulationSettings settings, Shape shape)
    {
        var cells = new List<int>();
        grid.CollectExitCells(shape, cells);
        if (settings.ExactExitWidth && LongestSide(shape) is var (from, to))
        {
            var scale = settings.InWholeCells(from.DistanceTo(to)) / from.DistanceTo(to);
            KeepBetween(grid, Along(from, to, (1 - scale) / 2), Along(from, to, (1 + scale) / 2), cells, 0);
        }

        return new ExitCells(cells);
    }

    // Only a four-sided exit has an evident width.
    private static (Point From, Point To)? LongestSide(Shape shape) => shape switch
    {
        Rectangle(var corner, > 0, > 0) box => box.Width >= box.Height
            ? (corner, corner with { X = corner.X + box.Width })
            : (corner, corner with { Y = corner.Y + box.Height }),
        Polygon { Points: [var a, var b, var c, _, ..] points } when points.Distinct().Count() == 4 =>
            a.DistanceTo(b) >= b.DistanceTo(c) ? (a, b) : (b, c),
        _ => null,
    };

    private static Point Along(Point from, Point to, double share) =>
        new(from.X + (to.X - from.X) * share, from.Y + (to.Y - from.Y) * share);

    private static void KeepBetween(Grid grid, Point from, Point to, List<int> cells, int first)
    {
        double length = from.DistanceTo(to), epsilon = Rounding.Epsilon * grid.CellSize;
        for (var i = cells.Count - 1; i >= first; i--)
        {
            var centre = grid.Centre(cells[i]);
            var along = ((centre.X - from.X) * (to.X - from.X) + (centre.Y - from.Y) * (to.Y - from.Y)) / length;
            if (along < -epsilon || along >= length - epsilon)
            {
                cells.RemoveAt(i);
            }
        }
    }
}
