using Evacuation.Plans.Diagnostics;
using Evacuation.Reports.Results;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

namespace Evacuation.Reports.Documents;

/// <summary>What was understood of a plan, and what looks wrong.</summary>
public sealed record CheckDocument(
    double Width,
    double Height,
    string Units,
    PointDocument Origin,
    double Perimeter,
    int Obstacles,
    int ExistingExits,
    double WalkableArea,
    double SealedArea,
    int People,
    GridDocument Grid,
    IReadOnlyList<ZoneDocument> Zones,
    IReadOnlyList<PointDocument> ClosedPassages,
    double? SuggestedCellSize,
    IReadOnlyList<LayerDocument> Layers,
    IReadOnlyList<string> Warnings)
{
    public static CheckDocument Of(
        Scenario scenario, Survey survey, IEnumerable<Layer> layers, OptionWording? wording = null)
    {
        var (plan, grid) = (scenario.Plan, scenario.Grid);
        return new CheckDocument(
            plan.Width,
            plan.Height,
            plan.Frame.Units,
            new PointDocument(plan.Frame.Origin.X, plan.Frame.Origin.Y),
            scenario.Perimeter.Length,
            plan.Obstacles.Count,
            plan.Exits.Count,
            Math.Round(plan.Drawing?.FloorArea ?? grid.OpenCells * grid.CellArea, 4),
            survey.SealedArea,
            scenario.People.Max,
            PlacementDocuments.Grid(grid, scenario.ExitCellsOf()),
            [.. scenario.Zones.Select(
                one => new ZoneDocument(one.Zone.Name, one.Cells.Count * grid.CellArea, one.People))],
            PlacementDocuments.Places(survey.ClosedPassages, plan.Frame),
            survey.SuggestedCellSize,
            [.. layers.Select(layer => new LayerDocument(layer.Name, [.. PlanText.Roles(layer)], layer.Contents))],
            PlacementDocuments.Warnings(survey.Diagnostics, wording));
    }
}

public sealed record ZoneDocument(string Name, double Area, int? People);

public sealed record LayerDocument(string Name, IReadOnlyList<string> Roles, string Contents);
