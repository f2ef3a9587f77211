using System.Text.RegularExpressions;
using Evacuation.Plans.Drawings;
using Evacuation.Simulation;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Evacuation.Plans.Readers;

/// <summary>Reads well-known text: areas are the floor, and lines are walls.</summary>
internal static partial class WktReader
{
    private const int DeepestNesting = 32;

    // JuPedSim writes a collection of collections, in this order.
    private static readonly string[] Parts = ["outline", "exits", "zones"];

    public static RawDrawing Read(string text, string origin)
    {
        var raw = new RawDrawing(origin);
        text = Comment().Replace(text.ReplaceLineEndings("\n"), "").TrimEnd('\u001a');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw raw.Error(null, "The file is empty.");
        }

        if (text.AsSpan().Count(',') + text.AsSpan().Count('(') > Limits.PlanPoints)
        {
            throw raw.Error(null, $"The file has more than {Limits.PlanPoints:N0} points.");
        }

        foreach (var (statement, place) in Statements(text, raw))
        {
            var geometry = Parse(statement, place, raw);
            if (geometry.OgcGeometryType == OgcGeometryType.GeometryCollection
                && geometry is GeometryCollection { Count: > 1 } parts
                && parts.Geometries.All(part => part.OgcGeometryType == OgcGeometryType.GeometryCollection))
            {
                foreach (var (i, part) in parts.Geometries.Index())
                {
                    Add(part, i == 0 ? null : Parts.ElementAtOrDefault(i) ?? $"part {i + 1}", place, raw);
                }
            }
            else
            {
                Add(geometry, null, place, raw);
            }
        }

        return raw;
    }

    // The library reads one geometry and ignores the rest, and it recurses as deep as the brackets go.
    private static IEnumerable<(string Text, string Place)> Statements(string text, RawDrawing raw)
    {
        int depth = 0, start = -1, line = 1, firstLine = 1;
        for (var i = 0; i < text.Length; i++)
        {
            line += text[i] == '\n' ? 1 : 0;
            if (start < 0 && !char.IsWhiteSpace(text[i]) && text[i] is not (';' or ',' or '"'))
            {
                (start, firstLine) = (i, line);
            }

            depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth is < 0 or > DeepestNesting)
            {
                throw raw.Error(
                    $"line {line}",
                    depth < 0
                        ? "A bracket closes that was not opened."
                        : $"Brackets nest more than {DeepestNesting} deep.");
            }

            if (depth == 0 && (text[i] == ')' || (text[i] is 'Y' or 'y' && EndsEmpty(i))))
            {
                yield return (text[start..(i + 1)], $"line {firstLine}");
                start = -1;
            }
        }

        if (start >= 0)
        {
            throw raw.Error($"line {firstLine}", "The file ends before the geometry that starts here does.");
        }

        bool EndsEmpty(int i) => text.AsSpan(0, i + 1).EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
    }

    private static Geometry Parse(string text, string place, RawDrawing raw)
    {
        try
        {
            var geometry = new WKTReader { FixStructure = true }.Read(TrailingComma().Replace(text, ""));
            if (geometry.SRID > 0)
            {
                raw.Crs = $"EPSG:{geometry.SRID}";
                raw.Units = GeoJsonReader.IsGeographic(raw.Crs) ? LengthUnit.Degree : null;
            }

            return geometry;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The library reports bad text with many types of exception.
            var hint = DecimalComma().IsMatch(text) ? " Numbers need a decimal point, not a comma." : "";
            var cause = e is ParseException or ArgumentException
                ? $" {e.Message[..Math.Min(e.Message.Length, 200)]}"
                : "";
            throw raw.Error(place, $"The geometry that starts here is not valid WKT.{cause.TrimEnd('.')}.{hint}");
        }
    }

    private static void Add(Geometry geometry, string? layer, string place, RawDrawing raw)
    {
        foreach (var part in GeometryOps.Parts(geometry))
        {
            var area = part as NetTopologySuite.Geometries.Polygon;
            var on = layer ?? (area is not null ? "outline" : part is LineString ? "walls" : "points");
            Geometry[] paths = area is null ? [part] : [area.Shell, .. area.Holes];
            raw.Count(on, part.GeometryType);
            raw.Add(new DrawnShape(on, [.. paths.Select(GeometryOps.PointsOf)], Filled: area is not null), place);
        }
    }

    [GeneratedRegex(@"(#|//|--).*")]
    private static partial Regex Comment();

    [GeneratedRegex(@",(?=\s*\))")]
    private static partial Regex TrailingComma();

    [GeneratedRegex(@"\(\s*-?\d+,\d|\d,\d+,")]
    private static partial Regex DecimalComma();
}
