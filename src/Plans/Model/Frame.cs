namespace Evacuation.Simulation;

/// <summary>Ties a plan's metres to the coordinates of its drawing.</summary>
/// <param name="Origin">The plan's bottom-left corner, in the drawing.</param>
/// <param name="Units">The symbol of the drawing's units; "deg" for longitude and latitude.</param>
/// <param name="Scale">The metres in one unit, along each axis.</param>
/// <param name="Crs">The coordinate reference system that the drawing names, if any.</param>
public sealed record Frame(Point Origin, string Units, Point Scale, string? Crs = null)
{
    /// <summary>Of a plan that is its own drawing.</summary>
    public static Frame Identity { get; } = new(default, "m", new Point(1, 1));

    public bool IsGeographic => Units == "deg";

    public Point ToPlan(Point point) => new((point.X - Origin.X) * Scale.X, (point.Y - Origin.Y) * Scale.Y);

    /// <summary>Rounded far below a millimetre, so that it prints without rounding error.</summary>
    public Point ToDrawing(Point point) => this == Identity ? point : ToDrawing(point, IsGeographic ? 12 : 6);

    /// <summary>A place in the plan as the user would find it in the drawing, to about a centimetre.</summary>
    public string Describe(Point point)
    {
        var (x, y) = ToDrawing(point, IsGeographic ? 7 : Scale.X > 1 ? 5 : 2);
        return $"({x:0.#######}, {y:0.#######})";
    }

    // Adding zero turns −0 into 0.
    private Point ToDrawing(Point point, int digits) => new(
        Math.Round(Origin.X + point.X / Scale.X, digits) + 0, Math.Round(Origin.Y + point.Y / Scale.Y, digits) + 0);
}
