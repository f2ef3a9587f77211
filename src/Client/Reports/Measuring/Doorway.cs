using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>An exit as a report shows it, whether the plan's own or new.</summary>
internal sealed record Doorway(string Mark, string Name, ExitCells Cells, NewExit? New, bool Closes)
{
    /// <summary>In the order of <see cref="Scenario.CellsOfExit"/>.</summary>
    public static IReadOnlyList<Doorway> AllOf(
        Scenario scenario, IReadOnlyList<double> positions, ScheduledClosure? closing = null)
    {
        NewExit?[] built = [.. new NewExit?[scenario.Plan.Exits.Count], .. NewExit.AllOf(scenario, positions)];
        return
        [
            .. NamedExit.AllOf(scenario.Plan, positions.Count).Zip(built, (exit, added) => new Doorway(
                exit.Mark,
                added is null ? exit.Name ?? "Existing exit" : $"New, {added.Wall} wall",
                scenario.CellsOfExit(exit.Index, [.. positions]),
                added,
                exit.Index == closing?.Exit.Index)),
        ];
    }

    /// <summary>Its middle, and the unit vector that points away from the floor. Null if it has no place.</summary>
    public (Point Middle, Point Outward)? Locate(Grid grid)
    {
        const int Reach = 3;
        if (New is not null)
        {
            // Outside is to the right of an anticlockwise wall.
            var (_, from, to) = New.Stretches.MaxBy(stretch => stretch.Length);
            return (Mean([from, to]), Unit(to.Y - from.Y, from.X - to.X));
        }

        if (Cells.Count == 0)
        {
            return null;
        }

        int[] cells = [.. Cells.Cells];
        var middle = Mean([.. cells.Select(grid.Centre)]);
        var floor = Mean(
        [
            .. from cell in cells
               from row in Enumerable.Range(cell / grid.Columns - Reach, 2 * Reach + 1)
               from column in Enumerable.Range(cell % grid.Columns - Reach, 2 * Reach + 1)
               where grid.IsOpen(row, column)
               select grid.Centre(row * grid.Columns + column),
        ]);
        return (middle, Unit(middle.X - floor.X, middle.Y - floor.Y));
    }

    private static Point Mean(Point[] points) =>
        new(points.Average(point => point.X), points.Average(point => point.Y));

    private static Point Unit(double x, double y) =>
        double.Hypot(x, y) is var length and > 1e-6 ? new Point(x / length, y / length) : default;
}
