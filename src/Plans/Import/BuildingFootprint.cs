using Evacuation.Plans.Diagnostics;
using Evacuation.Plans.Drawings;
using Evacuation.Simulation.Import;
using NetTopologySuite.Geometries;

namespace Evacuation.Plans.Import;

/// <summary>Finds the ground that a building stands on, out to the outer face of its walls.</summary>
internal static class BuildingFootprint
{
    /// <summary>Anything thinner that sticks out is a door leaf or a stray line, and no part of the building.</summary>
    private const double MinWingWidth = 0.12;

    private const double NarrowestRoom = 0.8;

    /// <summary>A wall this far from every room encloses nothing.</summary>
    private const double MaxWallDistance = 1.5;

    public static Geometry Of(ClassifiedDrawing drawing, double gap)
    {
        var outline = drawing[LayerRole.Outline];
        if (outline.Count == 0)
        {
            var thresholds = drawing[LayerRole.Exits].Where(exit => !exit.IsClosed);
            var doors = drawing[LayerRole.Doors].SelectMany(Shut);
            var derived = Enclosed([.. drawing[LayerRole.Walls], .. doors, .. thresholds], gap);
            CheckEnclosed(drawing, drawing[LayerRole.Walls], derived, gap);
            return derived;
        }

        List<DrawnShape> loose = [.. outline.Where(shape => !shape.IsClosed)];
        var loops = outline.Where(shape => shape.IsClosed && !shape.Filled).Select(shape => shape.Paths[0]);
        var closed =
            GeometryOps.Union(
                [GeometryOps.Inside(loops), .. outline.Where(shape => shape.Filled).Select(GeometryOps.Inside)]);
        if (loose.Count == 0)
        {
            return closed;
        }

        // Closed rings within an outline of loose lines are its holes.
        var joined = GeometryOps.Union([Chained(loose, out var rest), Enclosed(rest, gap)]);
        var all = joined.Covers(closed) ? joined.Minus(closed) : GeometryOps.Union([closed, joined]);
        CheckEnclosed(drawing, loose, all, gap);
        return all;
    }

    // Lines that meet exactly keep every slit and notch, which bridging would fill.
    private static Geometry Chained(List<DrawnShape> lines, out List<DrawnShape> rest)
    {
        var merger = new NetTopologySuite.Operation.Linemerge.LineMerger();
        merger.Add(lines.Select(line => GeometryOps.Line(line.Paths[0])));
        List<DrawnShape> chains =
            [.. merger.GetMergedLineStrings().Select(chain => new DrawnShape("", [GeometryOps.PointsOf(chain)]))];
        rest = [.. chains.Where(chain => !chain.IsClosed)];
        return GeometryOps.Inside(chains.Where(chain => chain.IsClosed).Select(chain => chain.Paths[0]));
    }

    // Bridging wide gaps dents the outline where a slanting line ends, so what is closed anyway is added back.
    private static Geometry Enclosed(List<DrawnShape> shapes, double gap) => GeometryOps.Union(
        new[] { Math.Min(gap, ClassifiedDrawing.ClosingTolerance), gap }.Distinct().Select(
            width => Filled(shapes, width / 2 + 0.001)));

    // Thickening the lines seals their gaps. What they then enclose is filled, and thinned back again.
    private static Geometry Filled(List<DrawnShape> shapes, double reach)
    {
        var thick = shapes.Select(shape => shape.Filled
            ? GeometryOps.Inside(shape).Grow(reach)
            : GeometryOps.Line(shape.Paths[0]).Grow(reach + shape.Width / 2));
        return GeometryOps.Union(thick).WithoutHoles().Grow(-reach - MinWingWidth / 2).Grow(MinWingWidth / 2);
    }

    // One radius of a door's swing is the door when it is shut.
    private static DrawnShape[] Shut(DrawnShape door) => door is { Hinge: { } hinge, Paths: [var swing] }
        ? [door with { Paths = [[hinge, swing[0]]] }, door with { Paths = [[hinge, swing[^1]]] }]
        : [door];

    private static void CheckEnclosed(
        ClassifiedDrawing drawing, IReadOnlyList<DrawnShape> walls, Geometry footprint, double gap)
    {
        var near = new NetTopologySuite.Algorithm.Locate.IndexedPointInAreaLocator(
            footprint.Grow(-NarrowestRoom / 2).Buffer(NarrowestRoom / 2 + MaxWallDistance, 2));
        var pieces = walls.SelectMany(wall => wall.Paths).SelectMany(path => path.Zip(path.Skip(1)))
            .Select(piece => (Middle: (piece.First + piece.Second) * 0.5, Length: piece.First.DistanceTo(piece.Second)))
            .ToList();
        var stray = pieces.Where(piece => near.Locate(GeometryOps.At(piece.Middle)) == Location.Exterior).ToList();
        var length = stray.Sum(piece => piece.Length);
        if (length <= MaxWallDistance)
        {
            return;
        }

        var place = drawing.Describe(stray.MaxBy(piece => piece.Length).Middle);
        Message problem = $"{length:0.#} m of wall enclose nothing, as at {place}. If the outline has gaps wider than "
            + $"{gap} m, name the layer of its doors and windows with {ImportOptions.HintFor(LayerRole.Doors)}, "
            + $"or raise {ImportHints.Gap}.";
        var hasOutline = drawing[LayerRole.Outline].Count > 0 && !footprint.IsEmpty;
        if (!hasOutline && length > pieces.Sum(piece => piece.Length) / 3)
        {
            throw drawing.Raw.Error($"outline", "open-outline", problem);
        }

        drawing.Raw.Warn("open-outline", problem);
    }
}
