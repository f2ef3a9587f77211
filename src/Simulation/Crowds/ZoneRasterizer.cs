using Evacuation.Simulation.Settings;

namespace Evacuation.Simulation.Crowds;

/// <summary>Brings together the zones of the plan and of the settings, and lays them on the grid.</summary>
internal static class ZoneRasterizer
{
    public static ZoneCells[] Of(Plan plan, Grid grid, SimulationSettings settings)
    {
        var zones = Merged(plan, settings);
        var floor = grid.Cells * grid.CellArea;
        var covered = zones.SelectMany(zone => zone.Shapes).Sum(shape => Math.Min(AreaOf(shape), floor));
        if (covered / grid.CellArea > 4.0 * Limits.Cells)
        {
            throw new InputException(plan.Origin, "zones", $"They lie {covered / floor:N0} deep on top of each other.");
        }

        var laid = new ZoneCells[zones.Count];
        var taken = new bool[zones.Count == 0 ? 0 : grid.Cells];
        foreach (var (index, zone) in zones.Index().OrderBy(zone => zone.Item.Shapes.Sum(AreaOf)))
        {
            var cells = new List<int>();
            foreach (var cell in zone.Shapes.SelectMany(grid.OpenCellsCentredIn).Where(cell => !taken[cell]))
            {
                taken[cell] = true;
                cells.Add(cell);
            }

            cells.Sort();
            var area = cells.Count * grid.CellSize * grid.CellSize;
            var people = zone.People ?? (zone.Density is { } density ? Rounding.Floor(density * area + 0.5) : null);
            laid[index] = people is null || people <= cells.Count
                ? new ZoneCells(zone, cells, people)
                : throw new InputException(
                    plan.Origin,
                    $"zone \"{zone.Name}\"",
                    $"{people:N0} people do not fit on its {cells.Count:N0} open cells. A cell of {grid.CellSize} m "
                    + "holds one person, and sealed floor holds none.");
        }

        return laid;
    }

    private static List<Zone> Merged(Plan plan, SimulationSettings settings)
    {
        List<Zone> zones = [.. plan.Zones];
        foreach (var setting in settings.Zones)
        {
            if (setting.Shapes.Count > 0)
            {
                zones.Add(setting with { Shapes = [.. setting.Shapes.Select(shape => InPlan(shape, plan.Frame))] });
                continue;
            }

            var meant = zones.Index().Where(zone => Spelling.Matches(setting.Name, zone.Item.Name)).ToList();
            if (meant.Count == 0)
            {
                var hint = zones.Count == 0
                    ? "Give it a shape."
                    : Spelling.Hint(setting.Name, [.. zones.Take(50).Select(zone => zone.Name)]);
                throw new InputException(
                    plan.Origin, "crowd.zones", $"The plan has no zone \"{setting.Name}\". {hint}");
            }

            foreach (var (index, zone) in meant)
            {
                var count = setting is { People: null, Density: null } ? zone : setting;
                zones[index] =
                    zone with { People = count.People, Density = count.Density, Group = setting.Group ?? zone.Group };
            }
        }

        return zones;
    }

    // Settings give shapes in the coordinates that the user knows, which are the drawing's.
    private static Shape InPlan(Shape shape, Frame frame) => shape is Circle(var centre, var radius)
        ? new Circle(frame.ToPlan(centre), radius * frame.Scale.Y)
        : Polygon.Of(shape)!.Map(frame.ToPlan);

    private static double AreaOf(Shape shape) =>
        shape is Circle circle ? Math.PI * circle.Radius * circle.Radius : Polygon.Of(shape)!.Area;
}
