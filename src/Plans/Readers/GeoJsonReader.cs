using Evacuation.Plans.Drawings;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

namespace Evacuation.Plans.Readers;

/// <summary>Reads GeoJSON. One property of each feature serves as its layer.</summary>
internal static class GeoJsonReader
{
    private const string NoLayer = "(none)";

    private static readonly string[] LayerKeys = ["type", "role", "indoor", "category", "kind", "class", "layer"];
    private static readonly string[] LevelKeys = ["level", "level_id", "storey", "floor"];

    public static RawDrawing Read(InputNode root, ImportOptions options)
    {
        var crs = root["crs"]?["properties"]?["name"]?.Text;
        var raw = new RawDrawing(root.Origin)
        {
            Crs = crs,
            Units = crs is null || IsGeographic(crs) ? LengthUnit.Degree : null,
        };
        if (raw.Units is null && options.Units is null)
        {
            raw.Warn(
                "units-undeclared",
                $"The coordinates of \"{crs}\" are taken as metres. If they are not, give {ImportHints.Units}.");
        }

        var features = OnLevel(root["features"]?.Items ?? [root], options.Level, raw);
        var key = options.Property ?? LayerKeys.FirstOrDefault(key => features.Any(f => Property(f, key) is not null));
        if (options.Property is { } asked && features.All(feature => Property(feature, asked) is null))
        {
            throw raw.Error(
                $"{ImportHints.Property}",
                "unknown-property",
                $"No feature has the property \"{asked}\". {Spelling.Hint(asked, Keys())}");
        }

        if (key is null && features.Count > 1 && Keys().Length > 0)
        {
            raw.Warn(
                "no-layer-property",
                $"All areas are taken as floor, and all lines as walls. If a property tells them apart "
                + $"({string.Join(", ", Keys())}), name it with {ImportHints.Property}.");
        }

        foreach (var feature in features)
        {
            var bare = feature["coordinates"] is not null || feature["geometries"] is not null;
            var geometry = bare ? feature : feature.RefuseSlipsOf("features", "geometry", "coordinates")["geometry"];
            if (geometry is not null)
            {
                Add(raw, geometry, feature, key is null ? null : Property(feature, key)?.Text.Trim() ?? NoLayer);
            }
        }

        return raw;

        string[] Keys() =>
        [
            .. features.SelectMany(feature => feature["properties"]?.Members ?? []).Select(member => member.Key!)
                .Distinct().Take(30),
        ];
    }

    /// <summary>Whether a coordinate reference system is one of the usual ones in longitude and latitude.</summary>
    public static bool IsGeographic(string crs) =>
        crs.Split(':', '/')[^1].ToUpperInvariant() is "CRS84" or "4326" or "4258" or "4269" or "4283" or "4979";

    private static InputNode? Property(InputNode feature, string key) =>
        feature["properties"]?[key] is { IsList: false, IsObject: false } value ? value : null;

    // A feature with no level is on all of them, and OpenStreetMap writes "0;1" for one that is on two.
    private static List<InputNode> OnLevel(IReadOnlyList<InputNode> features, string? level, RawDrawing raw)
    {
        string[] levels = [.. features.SelectMany(LevelsOf).Distinct()];
        var listing = levels.Length == 0
            ? "It names no levels."
            : $"Its levels are {string.Join(", ", levels.Take(50))}.";
        if (level is null)
        {
            return levels.Length <= 1
                ? [.. features]
                : throw raw.Error(
                    $"", "several-levels", $"A plan is one floor, so choose one with {ImportHints.Level}. {listing}");
        }

        var wanted = Plain(level);
        return levels.Contains(wanted)
            ? [.. features.Where(feature => LevelsOf(feature).DefaultIfEmpty(wanted).Contains(wanted))]
            : throw raw.Error($"{ImportHints.Level}", "unknown-level", $"The file has no level \"{level}\". {listing}");

        static IEnumerable<string> LevelsOf(InputNode feature) =>
            LevelKeys.Select(key => feature["properties"]?[key]).FirstOrDefault(at => at?.IsObject == false) is { } at
                ? (at.IsList ? at.Items : [at]).SelectMany(item => item.Text.Split(';')).Select(Plain)
                : [];

        static string Plain(string level) =>
            double.TryParse(level, System.Globalization.NumberStyles.Float, null, out var number)
                ? $"{number}"
                : level.Trim().ToUpperInvariant();
    }

    private static Point PointFrom(InputNode position) => position.Items is [var x, var y, ..] and { Count: <= 4 }
        ? new Point(x.Number(), y.Number())
        : throw position.Error($"Expected [x, y], but the list has {position.Items.Count} items.");

    private static Point[] PathFrom(InputNode path) => [.. path.Items.Select(PointFrom)];

    private static void Add(RawDrawing raw, InputNode geometry, InputNode feature, string? layer)
    {
        var (kind, depth, many) = geometry.Required("type").Choice(
            ("Point", ("Point", 0, false)), ("MultiPoint", ("Point", 0, true)),
            ("LineString", ("LineString", 1, false)), ("MultiLineString", ("LineString", 1, true)),
            ("Polygon", ("Polygon", 2, false)), ("MultiPolygon", ("Polygon", 2, true)),
            ("GeometryCollection", ("", -1, true)));
        if (depth < 0)
        {
            foreach (var part in geometry.Required("geometries").Items)
            {
                Add(raw, part, feature, layer);
            }

            return;
        }

        layer ??= depth switch { 0 => "points", 1 => "walls", _ => "outline" };
        var coordinates = geometry.Required("coordinates");
        foreach (var part in many ? coordinates.Items : [coordinates])
        {
            Point[][] paths = depth switch
            {
                0 => [[PointFrom(part)]],
                1 => [PathFrom(part)],
                _ => [.. part.Items.Select(PathFrom)],
            };
            var shape = new DrawnShape(layer, paths, Filled: depth == 2)
            {
                Name = Property(feature, "name")?.Text,
                Properties = feature["properties"],
            };
            raw.Count(layer, kind);
            raw.Add(shape, $"line {part.Line}");
        }
    }
}
