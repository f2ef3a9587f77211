using Evacuation.Plans.Shapes;
using Evacuation.Simulation;

namespace Evacuation.Plans.Model;

/// <summary>What importing and simulating must agree on about the outer wall.</summary>
internal static class OuterWall
{
    /// <summary>Behind a thicker wall than this, in metres, there is no floor for an exit to serve.</summary>
    public const double Thickest = 1;

    private const double Tolerance = 0.001;

    /// <summary>Where a plan's new exits may go.</summary>
    public static IReadOnlyList<WallRun> Of(Plan plan) => plan.ExitWalls
        ?? plan.Drawing?.Outline.Select(part => new WallRun([.. part.Points, part.Points[0]])).ToArray()
        ?? [new WallRun([default, new(plan.Width, 0), new(plan.Width, plan.Height), new(0, plan.Height), default])];

    public static string Facing(Point inwards) => Math.Abs(inwards.Y) >= Math.Abs(inwards.X)
        ? inwards.Y > 0 ? "bottom" : "top"
        : inwards.X > 0 ? "left" : "right";

    /// <summary>The first floor that is met on going straight in through the wall, if it is near enough.</summary>
    public static Point? FloorBehind(WallIndex floor, Point at, Point inwards)
    {
        Point outside = at - inwards * Tolerance, deepest = at + inwards * Thickest;
        return floor.FirstCrossing(outside, deepest) is var share and <= 1
            ? outside + (deepest - outside) * share + inwards * Tolerance
            : null;
    }
}
