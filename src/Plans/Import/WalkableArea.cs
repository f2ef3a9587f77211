using Evacuation.Plans.Drawings;
using Evacuation.Simulation.Import;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;

namespace Evacuation.Plans.Import;

/// <summary>Takes the walls and obstacles out of a footprint, leaving the floor. Lengths are in metres.</summary>
internal static class WalkableArea
{
    /// <summary>Half the thickness given to a line, so that every wall is an area.</summary>
    private const double HalfLineWidth = 0.002;

    /// <summary>A narrower gap is a drawing error, or too narrow for anyone, and is closed.</summary>
    private const double MinGap = 0.2;

    /// <summary>A closed space between wall lines that is nowhere wider than this is the inside of a wall.</summary>
    private const double MaxWallCavity = 0.8;

    private const double DoorDepth = 0.5;
    private const double DoorWidth = 0.9;

    public static Geometry Of(ClassifiedDrawing drawing, Geometry footprint)
    {
        var walls = drawing[LayerRole.Walls];
        var floor = footprint.Minus(GeometryOps.Union(walls.Select(wall => Solid(wall, wall.Filled))));

        // Before the doors are cut, which would open the insides of walls to the rooms.
        if (walls.Any(wall => !wall.Filled))
        {
            floor = WithoutNarrowGaps(floor).Keep(part => !part.Buffer(-MaxWallCavity / 2, 2).IsEmpty);
        }

        var doors =
            GeometryOps.Union(drawing[LayerRole.Doors].Select(door => Opening(door, drawing.Raw.HasDoorSymbols)));
        var obstacles = GeometryOps.Union(drawing[LayerRole.Obstacles].Select(shape => Solid(shape, shape.IsClosed)));
        return WithoutNarrowGaps(GeometryOps.Union([floor, doors.ClippedTo(footprint)]).Minus(obstacles));
    }

    // Growing back by a little more, and then clipping, keeps the drawing's own edges exactly.
    private static Geometry WithoutNarrowGaps(Geometry floor) =>
        floor.ClippedTo(floor.Grow(-MinGap / 2).Grow(MinGap / 2 + HalfLineWidth / 4));

    /// <summary>The area that a shape takes up. One with no inside is still a line that nobody crosses.</summary>
    private static Geometry Solid(DrawnShape shape, bool filled)
    {
        var inside = filled ? GeometryOps.Inside(shape) : GeometryOps.Union([]);
        if (filled && shape.Width == 0 && inside.Area > HalfLineWidth * inside.Length
            && inside.Length >= shape.Paths.Sum(
                path => GeometryOps.Line(path is [] ? [default] : path).Length) - MinGap)
        {
            return inside;
        }

        var lines = shape.Paths.Where(path => path.Length > 1).Select(GeometryOps.Line)
            .Select(line => shape.Width > 2 * HalfLineWidth
                ? line.Grow(shape.Width / 2, EndCapStyle.Flat)
                : line.Grow(HalfLineWidth));
        return GeometryOps.Union([inside, .. lines]);
    }

    // The lines of a door symbol open only a wall line that they lie on, since a leaf may stand beside another wall.
    private static Geometry Opening(DrawnShape door, bool isSymbol) =>
        door.IsClosed ? GeometryOps.Inside(door).Grow(3 * HalfLineWidth)
        : door.Paths[0].Length == 1 && !isSymbol ? GeometryOps.Line(door.Paths[0]).Buffer(DoorWidth / 2)
        : GeometryOps.Line(door.Paths[0]).Grow(isSymbol ? 3 * HalfLineWidth : DoorDepth / 2, EndCapStyle.Flat);
}
