namespace Evacuation.Simulation;

public abstract record Shape;

public sealed record Rectangle(Point BottomLeft, double Width, double Height) : Shape;

public sealed record Circle(Point Centre, double Radius) : Shape;

public sealed record Polygon(IReadOnlyList<Point> Points) : Shape
{
    public IReadOnlyList<IReadOnlyList<Point>> Holes { get; init; } = [];

    public double Area => Math.Abs(SignedArea(Points)) - Holes.Sum(hole => Math.Abs(SignedArea(hole)));

    /// <summary>Of the outside and of the holes.</summary>
    internal IEnumerable<(Point From, Point To)> Edges => Holes.Prepend(Points).SelectMany(EdgesOf);

    internal static IEnumerable<(Point From, Point To)> EdgesOf(IReadOnlyList<Point> ring) =>
        ring.Select((point, i) => (point, ring[(i + 1) % ring.Count]));

    /// <summary>Positive if the ring runs anticlockwise.</summary>
    internal static double SignedArea(IReadOnlyList<Point> ring) =>
        EdgesOf(ring).Sum(edge => edge.From.Cross(edge.To)) / 2;

    /// <summary>The shape itself, or a rectangle's corners. A circle has none.</summary>
    internal static Polygon? Of(Shape shape) => shape is Rectangle(var corner, var width, var height)
        ? new Polygon(
            [corner, corner + new Point(width, 0), corner + new Point(width, height), corner + new Point(0, height)])
        : shape as Polygon;

    internal Polygon Map(Func<Point, Point> map) =>
        new([.. Points.Select(map)]) { Holes = [.. Holes.Select(hole => hole.Select(map).ToArray())] };
}
