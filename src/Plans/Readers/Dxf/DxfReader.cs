using Evacuation.Plans.Drawings;
using Evacuation.Simulation;

namespace Evacuation.Plans.Readers.Dxf;

/// <summary>Draws the model space of a DXF file into a raw drawing, expanding its blocks.</summary>
internal sealed class DxfReader
{
    private const int DeepestNesting = 32;
    private const double ChordErrorInMetres = 0.005;

    // Bounds the time that a much-inserted block of long entities can take.
    private const int MaxTagsRead = 30_000_000;
    private const int CharactersPerTag = 16;

    private readonly DxfFile _file;
    private readonly RawDrawing _raw;
    private readonly double _tolerance;
    private readonly List<string> _openBlocks = [];
    private long _entities;
    private long _tags;

    private DxfReader(DxfFile file, LengthUnit? units)
    {
        _file = file;
        _raw = new RawDrawing(file.Origin)
        {
            Units = LengthUnit.All.FirstOrDefault(unit => unit.DxfCode == file.UnitsCode && file.UnitsCode != 0),
            HasDoorSymbols = true,
        };
        _tolerance = ChordErrorInMetres / (units ?? _raw.Units ?? LengthUnit.Metre).Metres;
        if ((units ?? _raw.Units) is null)
        {
            _raw.Warn(
                "units-undeclared",
                $"The file declares no units, so it is read in metres. If that is wrong, give {ImportHints.Units}.");
        }
    }

    public static RawDrawing Read(byte[] bytes, string origin, LengthUnit? units)
    {
        var reading = new DxfReader(new DxfFile(bytes, origin), units);
        reading.Draw(reading._file.Entities, Transform.Identity, "0");
        return reading._raw;
    }

    /// <param name="outerLayer">What layer 0 stands for: inside a block, the layer of its insert.</param>
    private void Draw(List<DxfRecord> entities, Transform transform, string outerLayer)
    {
        foreach (var (index, entity) in entities.Index())
        {
            CountAgainstLimits(entity);
            var type = entity.Type;
            var onPaperOrHidden = entity.Flag(67, 1) || entity.Flag(60, 1);
            if (onPaperOrHidden || type is "VERTEX" or "SEQEND")
            {
                continue;
            }

            var layer = entity.Text(8) is { } own and not ("0" or "") ? own : outerLayer;
            _raw.Count(layer, DxfFile.Quote(type));
            var vertices = entities.Skip(index + 1).TakeWhile(next => next.Type == "VERTEX");
            if (type == "INSERT")
            {
                Insert(entity, transform, layer);
            }
            else if (type is "TEXT" or "MTEXT" && entity.Text(1) is { } text && text.Contains('='))
            {
                _raw.Labels.Add((text, transform.Apply(entity.Point(10))));
            }
            else if (DxfEntities.Read(entity, vertices, new Curves(_tolerance / transform.Scale)) is { } shape)
            {
                _raw.Add(shape.Map(transform.Apply) with { Layer = layer }, entity.Place);
            }
            else if (!DxfEntities.IsAnnotation(type))
            {
                _raw.Unread.Add((layer, DxfFile.Quote(type)));
            }
        }
    }

    private void Insert(DxfRecord insert, Transform transform, string layer)
    {
        const int IsExternal = 4;
        var name = insert.Text(2) ?? throw insert.Error("The insert names no block.");
        if (!_file.Blocks.TryGetValue(name, out var block)
            || (block.Entities.Count == 0 && block.Head.Flag(70, IsExternal)))
        {
            _raw.Unread.Add((layer, $"block \"{DxfFile.Quote(name)}\" that is not in this file"));
            return;
        }

        if (_openBlocks.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw insert.Error($"The block \"{DxfFile.Quote(name)}\" contains itself.");
        }

        if (_openBlocks.Count == DeepestNesting)
        {
            throw insert.Error($"Blocks nest more than {DeepestNesting} deep.");
        }

        var placed = transform.After(Transform.OfPlane(insert))
            .After(Transform.Turn(insert.Number(50, 0), insert.Point(10)));
        Point x = new(insert.Number(41, 1), 0), y = new(0, insert.Number(42, 1));
        var start = x * -block.Head.Number(10, 0) - y * block.Head.Number(20, 0);
        long columns = Math.Max(1, (int)insert.Number(70, 1)), rows = Math.Max(1, (int)insert.Number(71, 1));
        _openBlocks.Add(name);
        for (long copy = 0; copy < rows * columns; copy++)
        {
            CountAgainstLimits(insert);
            CountAgainstLimits(block.Head);
            var offset = new Point(copy % columns * insert.Number(44, 0), copy / columns * insert.Number(45, 0));
            Draw(block.Entities, placed.After(new Transform(x, y, start + offset)), layer);
        }

        _openBlocks.RemoveAt(_openBlocks.Count - 1);
    }

    private void CountAgainstLimits(DxfRecord entity)
    {
        _tags += entity.Count + entity.Characters / CharactersPerTag;
        if (++_entities > Limits.DrawingEntities || _tags > MaxTagsRead)
        {
            throw entity.Error(
                $"With its blocks expanded, the drawing is over the limit of {Limits.DrawingEntities:N0} entities "
                + $"and {MaxTagsRead:N0} values. Export fewer layers.");
        }
    }
}
