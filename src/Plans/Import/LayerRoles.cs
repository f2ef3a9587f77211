using Evacuation.Plans.Diagnostics;
using Evacuation.Plans.Drawings;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;
using static Evacuation.Simulation.Import.ImportOptions;

namespace Evacuation.Plans.Import;

/// <summary>Gives layers their roles: as the user says, or else by their usual names.</summary>
internal sealed class LayerRoles
{
    private const int MaxListed = 200;

    private static readonly Dictionary<LayerRole, string[]> UsualNames = new()
    {
        [LayerRole.Outline] = ["walkablearea", "outline", "buildingoutline", "footprint"],
        [LayerRole.Walls] = ["wall", "walls", "window", "windows"],
        [LayerRole.Obstacles] = ["obstacle", "obstacles", "column", "columns", "inaccessiblespace"],
        [LayerRole.Doors] = ["door", "doors"],
        [LayerRole.Exits] = ["exit", "exits"],
        [LayerRole.Zones] = ["distribution", "distributions", "zone", "zones"],
    };

    private readonly RawDrawing _raw;
    private readonly Dictionary<LayerRole, HashSet<string>> _layers = [];

    public LayerRoles(RawDrawing raw, ImportOptions options)
    {
        _raw = raw;
        foreach (var (role, patterns) in options.Layers)
        {
            _layers[role] = SetOf(patterns.SelectMany(pattern => Find(pattern, HintFor(role))));
        }

        string[] unnamed = [.. raw.Layers.Except(_layers.Values.SelectMany(layers => layers))];
        foreach (var (role, names) in UsualNames)
        {
            _layers.TryAdd(role, SetOf(unnamed.Where(layer => names.Contains(Bare(layer)))));
        }

        if (!new[] { LayerRole.Outline, LayerRole.Walls }.SelectMany(ShapesOf).Any())
        {
            throw raw.Shapes.Count == 0 ? raw.Error(null, "The drawing has no lines or areas.") : raw.Error(
                $"",
                    "no-walls",
                    $"No layer with lines on it is known to be the outline or the walls. Name them with "
                    + $"{HintFor(LayerRole.Outline)} or {HintFor(LayerRole.Walls)}, and others with "
                    + $"{HintFor(LayerRole.Obstacles)}, {HintFor(LayerRole.Doors)}, {HintFor(LayerRole.Exits)} and "
                    + $"{HintFor(LayerRole.Zones)}. The layers are:",
                    Listing());
        }

        foreach (var (layer, kind) in raw.Unread.Where(unread => RolesOf(unread.Layer).Count > 0).Order())
        {
            raw.Warn("unread-entity", $"The layer \"{layer}\" has a {kind}, which cannot be read and is left out.");
        }
    }

    public IReadOnlyList<Layer> Layers =>
        [.. _raw.Layers.Select(layer => new Layer(layer, _raw.ContentsOf(layer), RolesOf(layer)))];

    public IEnumerable<DrawnShape> ShapesOf(LayerRole role) =>
        _raw.Shapes.Where(shape => _layers[role].Contains(shape.Layer));

    /// <summary>The shapes on the layers that a name or pattern matches.</summary>
    public IEnumerable<DrawnShape> ShapesOf(string pattern, OptionHint option)
    {
        var layers = SetOf(Find(pattern, option));
        return _raw.Shapes.Where(shape => layers.Contains(shape.Layer));
    }

    private static HashSet<string> SetOf(IEnumerable<string> layers) => new(layers, StringComparer.OrdinalIgnoreCase);

    private static string Bare(string layer) =>
        string.Concat(layer.ToLowerInvariant().Replace("jps", "").Where(char.IsLetterOrDigit));

    // CAD programs prefix the layers of an external reference with its name and "$0$" or "|".
    private static string WithoutReference(string layer) => layer[(layer.LastIndexOfAny(['$', '|']) + 1)..];

    private List<LayerRole> RolesOf(string layer) =>
        [.. Enum.GetValues<LayerRole>().Where(role => _layers[role].Contains(layer))];

    private string[] Find(string pattern, OptionHint option)
    {
        // A name may hold commas itself, so they separate names only when the whole matches nothing.
        string[] found = [.. _raw.Layers.Where(layer => Matches(layer) || Matches(WithoutReference(layer)))];
        if (found.Length > 0 || pattern == "none")
        {
            return found;
        }

        if (pattern.Contains(','))
        {
            return [.. pattern.Split(',', StringSplitOptions.TrimEntries).SelectMany(part => Find(part, option))];
        }

        var meant = Spelling.Closest(pattern, _raw.Layers.Select(WithoutReference).Where(name => name.Length < 256));
        throw meant is null
            ? _raw.Error($"{option}", "unknown-layer", $"There is no layer \"{pattern}\". The layers are:", Listing())
            : _raw.Error($"{option}", "unknown-layer", $"There is no layer \"{pattern}\". Did you mean \"{meant}\"?");

        bool Matches(string name) => Spelling.Matches(pattern, name);
    }

    private IEnumerable<Message> Listing() => _raw.Layers.Take(MaxListed + 1)
        .Select((layer, i) => i < MaxListed ? Message.Of($"{layer}: {_raw.ContentsOf(layer)}") : $"and more");
}
