using Evacuation.Plans.Diagnostics;
using Evacuation.Plans.Drawings;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

namespace Evacuation.Plans.Import;

/// <summary>The shapes of a drawing that have a role, in metres from a corner of the building.</summary>
internal sealed class ClassifiedDrawing
{
    /// <summary>A line whose ends are closer than this, in metres, was meant to be closed.</summary>
    public const double ClosingTolerance = 0.02;

    private readonly Dictionary<LayerRole, List<DrawnShape>> _shapes;
    private readonly LayerRoles _roles;

    public ClassifiedDrawing(RawDrawing raw, LayerRoles roles, LengthUnit? units)
    {
        Raw = raw;
        _roles = roles;
        var outer = roles.ShapesOf(LayerRole.Outline).Any() ? LayerRole.Outline : LayerRole.Walls;
        var drawn = roles.ShapesOf(outer).SelectMany(shape => shape.Paths)
            .Where(path => path.Distinct().Skip(1).Any());
        Frame = drawn.SelectMany(path => path).ToList() is { Count: > 0 } extent
            ? UnitResolver.Of(raw, units, extent)
            : throw raw.Error("outline", "The outline has no size.");
        _shapes = Enum.GetValues<LayerRole>().ToDictionary(role => role, role => InMetres(roles.ShapesOf(role)));
    }

    public RawDrawing Raw { get; }

    public Frame Frame { get; }

    public IReadOnlyList<DrawnShape> this[LayerRole role] => _shapes[role];

    public IReadOnlyList<Point[]> Paths =>
        [.. _shapes.Values.SelectMany(shapes => shapes).SelectMany(shape => shape.Paths)];

    /// <summary>The shapes on the layers that a name or pattern matches.</summary>
    public IReadOnlyList<DrawnShape> On(string pattern, OptionHint option) =>
        InMetres(_roles.ShapesOf(pattern, option));

    public string Describe(Point point) => Frame.Describe(point);

    private static DrawnShape Closed(DrawnShape shape) =>
        shape.Paths is [[var first, _, _, .., var last] path] && first.DistanceTo(last) <= ClosingTolerance
            ? shape with { Paths = [[.. path[..^1], first]] }
            : shape;

    private List<DrawnShape> InMetres(IEnumerable<DrawnShape> shapes)
    {
        List<DrawnShape> all =
            [.. shapes.Select(shape => Closed(shape.Map(point => GeometryOps.Snap(Frame.ToPlan(point)))))];
        var tooFar =
            all.Find(shape => shape.Width > 1000 || shape.Paths.Any(path => path.Any(point => point.Length > 1e7)));
        return tooFar is null
            ? all
            : throw Raw.Error($"layer \"{tooFar.Layer}\"", "Something on it reaches far beyond the building.");
    }
}
