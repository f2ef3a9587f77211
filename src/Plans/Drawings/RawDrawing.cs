using Evacuation.Plans.Diagnostics;
using Evacuation.Simulation;

namespace Evacuation.Plans.Drawings;

/// <summary>What a file draws, in its own coordinates, before any of it has a meaning.</summary>
internal sealed class RawDrawing(string origin)
{
    private const double LargestCoordinate = 1e13;

    private readonly List<DrawnShape> _shapes = [];
    private readonly Dictionary<string, SortedDictionary<string, int>> _contents =
        new(StringComparer.OrdinalIgnoreCase);
    private long _points;

    public string Origin => origin;

    /// <summary>The units that the file declares, if it does.</summary>
    public LengthUnit? Units { get; set; }

    /// <summary>The name of the coordinate reference system that the file declares, if it does.</summary>
    public string? Crs { get; set; }

    /// <summary>Whether doors are drawn as leaves and swings, as in CAD, and not as the openings themselves.</summary>
    public bool HasDoorSymbols { get; init; }

    public IReadOnlyList<DrawnShape> Shapes => _shapes;

    public List<(string Text, Point At)> Labels { get; } = [];

    /// <summary>Things that may be geometry but cannot be read, which matters if their layer is used.</summary>
    public HashSet<(string Layer, string Kind)> Unread { get; } = [];

    /// <summary>What the user should know about how the drawing was understood.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    public IEnumerable<string> Layers => _contents.Keys.Order(StringComparer.OrdinalIgnoreCase);

    public string ContentsOf(string layer) =>
        string.Join(", ", _contents[layer].Select(kind => $"{kind.Value} {kind.Key}"));

    /// <summary>Counts something towards the list of what is on each layer.</summary>
    public void Count(string layer, string kind)
    {
        if (!_contents.TryGetValue(layer, out var kinds))
        {
            _contents[layer] = kinds = _contents.Count < Limits.Layers
                ? new(StringComparer.Ordinal)
                : throw Error(null, $"The drawing has more than {Limits.Layers:N0} layers.");
        }

        kinds[kind] = kinds.GetValueOrDefault(kind) + 1;
    }

    public void Add(DrawnShape shape, string? place)
    {
        foreach (var path in shape.Paths)
        {
            if (!Array.TrueForAll(path, point => Math.Abs(point.X) + Math.Abs(point.Y) < LargestCoordinate))
            {
                throw Error(place, $"A coordinate is not a number between ±{LargestCoordinate:0e0}.");
            }

            _points += path.Length;
        }

        if (_points > Limits.DrawingPoints)
        {
            throw Error(place, $"The drawing has more than {Limits.DrawingPoints:N0} points. Export fewer layers.");
        }

        if (shape.Paths is [{ Length: > 0 }, ..])
        {
            _shapes.Add(shape);
        }
    }

    public void Warn(string code, Message message) => Diagnostics.Add(new Diagnostic(code, message));

    public InputException Error(string? place, string cause) => new(origin, place, cause);

    /// <param name="choices">Lines to show under the message.</param>
    public InputException Error(Message place, string code, Message cause, params IEnumerable<Message> choices) =>
        new($"{origin}", place, new Diagnostic(code, cause)) { Choices = [.. choices] };
}

/// <summary>One line or point or, if it is filled, the rings of an area.</summary>
internal sealed record DrawnShape(string Layer, Point[][] Paths, bool Filled = false)
{
    public string? Name { get; init; }

    /// <summary>Whether the first ring is known to be the outside, and the others its holes.</summary>
    public bool HasShell { get; init; } = true;

    /// <summary>How thick a line is.</summary>
    public double Width { get; init; }

    /// <summary>The centre, if this is an arc. On a door layer, that is the hinge.</summary>
    public Point? Hinge { get; init; }

    /// <summary>A GeoJSON feature's properties.</summary>
    public InputNode? Properties { get; init; }

    public bool IsClosed => Filled || (Paths[0].Length > 3 && Paths[0][0] == Paths[0][^1]);

    public DrawnShape Map(Func<Point, Point> map) => this with
    {
        Paths = [.. Paths.Select(path => path.Select(map).ToArray())],
        Width = Width > 0 ? Math.Round(map(new Point(Width, 0)).DistanceTo(map(default)), 6) : 0,
        Hinge = Hinge is { } hinge ? map(hinge) : null,
    };
}
