using Evacuation.Plans.Drawings;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;
using NetTopologySuite.Geometries;

namespace Evacuation.Plans.Import;

/// <summary>Makes a plan of a raw drawing, whatever format it came from.</summary>
internal static class Importer
{
    private const int MaxNotes = 20;

    public static PlanFile Import(RawDrawing raw, ImportOptions options)
    {
        var roles = new LayerRoles(raw, options);
        var classified = new ClassifiedDrawing(raw, roles, LengthUnit.Named(options.Units));
        ComplexityGuard.Check(classified.Paths, raw);
        try
        {
            return new PlanFile(Build(classified, options), roles.Layers);
        }
        catch (TopologyException e)
        {
            var place = e.Coordinate is { } at ? $"near {classified.Describe(new Point(at.X, at.Y))}" : null;
            throw raw.Error(place, "The lines cross in a way that cannot be resolved. Redraw them there.");
        }
    }

    private static Plan Build(ClassifiedDrawing classified, ImportOptions options)
    {
        var raw = classified.Raw;
        var footprint = BuildingFootprint.Of(classified, options.Gap);
        var floor = WalkableArea.Of(classified, footprint);
        if (floor.Area < 0.01)
        {
            throw raw.Error("outline", footprint.IsEmpty
                ? "The outline encloses no area."
                : "No floor is left between the walls and obstacles. Check the units, and what each layer stands for.");
        }

        // Posts and scraps that stand apart are no part of the building.
        var hasFloor = NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(floor);
        footprint = footprint.Keep(hasFloor.Intersects);
        var box = footprint.EnvelopeInternal;
        var origin = GeometryOps.Snap(new Point(box.MinX, box.MinY));
        var size = GeometryOps.Snap(new Point(box.MaxX, box.MaxY) - origin);
        var drawing = new Drawing(
            classified.Frame with { Origin = classified.Frame.ToDrawing(origin) },
            footprint.WithoutHoles().ToPolygons(origin),
            floor.ToPolygons(origin));
        var runs = CandidateWalls.Of(footprint, origin, drawing);
        var plan = new Plan(size.X, size.Y)
        {
            Origin = raw.Origin,
            Exits = ExitAndZoneReader.Exits(classified, floor, origin),
            Zones = ExitAndZoneReader.Zones(classified, origin),
            ExitWalls =
                options.Allow.Count > 0 ? runs : CandidateWalls.WithoutOpenEdges(runs, classified, origin, drawing),
            Drawing = drawing with { Diagnostics = [.. raw.Diagnostics.Take(MaxNotes)] },
        };
        return options.Allow.Count + options.Forbid.Count == 0
            ? plan
            : WallFilter.Apply(
                plan, options, (name, option) =>
                    classified.On(name, option).Select(shape => shape.Map(at => at - origin)));
    }
}
