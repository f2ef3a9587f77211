using System.Text.RegularExpressions;
using Evacuation.Plans.Diagnostics;
using Evacuation.Plans.Drawings;
using Evacuation.Plans.Import;
using Evacuation.Plans.Readers;
using Evacuation.Plans.Readers.Dxf;

namespace Evacuation.Simulation.Import;

/// <summary>A plan that was read from a file in any of the formats.</summary>
/// <param name="Layers">What the file draws. Our own JSON has no layers.</param>
public sealed partial record PlanFile(Plan Plan, IReadOnlyList<Layer> Layers)
{
    private const string HowToExport =
        "Only ASCII DXF can be read: in your CAD program, use Save As or Export, and choose DXF (ASCII).";

    private const int Opening = 1 << 16;

    public static PlanFile Read(string path, ImportOptions? options = null) =>
        Parse(TextFile.ReadBytes(path), path, options);

    /// <summary>Tells the format from the content, so a file's name does not matter.</summary>
    /// <param name="origin">What to call the file in messages.</param>
    /// <param name="within">Finds the plan in a JSON document that may hold other things too.</param>
    public static PlanFile Parse(
        byte[] bytes, string origin, ImportOptions? options = null, Func<InputNode, InputNode>? within = null)
    {
        options ??= new ImportOptions();
        if (options.Gap is not (>= 0 and <= 50))
        {
            throw InputException.OfOption("gap", $"Expected 0 to 50 metres, but found {options.Gap}.");
        }

        var file = ReadAnyFormat(bytes, origin, options, within ?? (root => root));
        return file with
        {
            Plan = file.Plan with
            {
                Exits = options.DropExits ? [] : file.Plan.Exits,
                Zones = options.DropZones ? [] : file.Plan.Zones,
            },
        };
    }

    private static PlanFile ReadAnyFormat(
        byte[] bytes, string origin, ImportOptions options, Func<InputNode, InputNode> within)
    {
        RefuseBinary(bytes, origin);
        var start = TextFile.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, Opening))).AsSpan().TrimStart();
        var extension = Path.GetExtension(origin).ToUpperInvariant();
        var isWkt = WktStart().IsMatch(start) || (extension == ".WKT" && start is not ['{' or (>= '0' and <= '9'), ..]);
        var isDxf = !isWkt && start is not ([] or ['{', ..]) && (char.IsAsciiDigit(start[0]) || extension == ".DXF");
        if (!isWkt && !isDxf)
        {
            return start is [] or ['{' or '[' or '/', ..] || extension is ".JSON" or ".GEOJSON"
                ? FromJson(within(JsonInput.Parse(TextFile.Decode(bytes), origin)), options)
                : throw new InputException(origin, null, "This is not a plan in JSON, GeoJSON, WKT or DXF.");
        }

        if ((options.Level ?? options.Property) is not null)
        {
            throw new InputException(
                $"{origin}",
                $"{ImportHints.Level} and {ImportHints.Property}",
                new Diagnostic("not-geojson", $"They apply only to GeoJSON. Name layers instead."));
        }

        var raw = isDxf
            ? DxfReader.Read(bytes, origin, LengthUnit.Named(options.Units))
            : WktReader.Read(TextFile.Decode(bytes), origin);
        return Importer.Import(raw, options);
    }

    private static PlanFile FromJson(InputNode root, ImportOptions options)
    {
        if (root["domains"] is null && (root["type"] ?? root["features"]) is not null)
        {
            return Importer.Import(GeoJsonReader.Read(root, options), options);
        }

        if (options.Layers.Count > 0 || (options.Level ?? options.Property) is not null
            || (options.Units is not null && LengthUnit.Named(options.Units) != LengthUnit.Metre))
        {
            throw new InputException(
                root.Origin, null, "A JSON plan is in metres and has no layers or levels to choose from.");
        }

        var plan = PlanJson.From(root);
        return new PlanFile(
            options.Allow.Count + options.Forbid.Count == 0 ? plan : WallFilter.Apply(plan, options, null), []);
    }

    private static void RefuseBinary(ReadOnlySpan<byte> bytes, string origin)
    {
        var isDwg = bytes.StartsWith("AC1"u8) || origin.EndsWith(".dwg", StringComparison.OrdinalIgnoreCase);
        var cause = bytes.StartsWith("AutoCAD Binary DXF"u8) ? $"This is a binary DXF file. {HowToExport}"
            : isDwg ? $"This is a DWG file. {HowToExport}"
            : bytes is [0x50, 0x4B, 3, 4, ..] or [0x1F, 0x8B, ..] ? "This is a compressed file. Unpack it first."
            : null;
        if (cause is not null)
        {
            throw new InputException(origin, null, cause);
        }
    }

    [GeneratedRegex(@"^(#|""?(SRID|GEOMETRYCOLLECTION|(MULTI)?(POLYGON|LINESTRING|POINT)))", RegexOptions.IgnoreCase)]
    private static partial Regex WktStart();
}
