using System.Text;
using System.Xml.Linq;
using Evacuation.Simulation;
using static Evacuation.Client.Html;

namespace Evacuation.Client;

/// <summary>Pictures of one plan. The building is in the file once, and marks keep their size on any screen.</summary>
internal sealed class PlanViews
{
    private const int MaxBytes = 3_000_000, MaxBadges = 60;

    private readonly Scenario _scenario;
    private readonly PlanLayers _layers;
    private readonly XElement _building, _ownExits;

    public PlanViews(PlacementResult result)
    {
        _scenario = result.Scenario;
        Canvas = new PlanCanvas(_scenario.Plan, 0, 0, 840, 720);

        // Floor with no way out differs from one set of exits to the next, so each picture adds its own.
        _layers = new PlanLayers(_scenario, result.Survey with { SealedCells = [] }, Canvas);
        _building = Svg.Element("g", ("id", "building")).With(_layers.Building(withGrid: false));
        _building.Descendants().FirstOrDefault(layer => (string?)layer.Attribute("fill") == PlanLayers.Zone)
            ?.Add(Set("class", "zones"));
        if (new StringBuilder().AppendHtml(_building).Length > MaxBytes)
        {
            var blocked = new Raster(_scenario.Grid, cell => _scenario.Grid.IsBlocked(cell) ? 1 : 0);
            _building.ReplaceNodes(blocked.Draw(Canvas, [(0, PlanLayers.Floor), (0.5, PlanLayers.Obstacle)]));
        }

        _ownExits = _layers.ExistingExits().With(Set("id", "own-exits"));
    }

    public PlanCanvas Canvas { get; }

    public IEnumerable<(XElement, string)> Keys =>
        _layers.Keys.Where(key => key.Colour != PlanLayers.ExistingExit).Select(key => (Swatch(key.Colour), key.Label));

    public static XElement Badge(Doorway exit) =>
        Tag($"span.badge{(exit.New is null ? ".own" : "")}{(exit.Closes ? ".closed" : "")}", exit.Mark);

    /// <summary>The picture that holds the building, with its names. The others refer to it.</summary>
    public XElement Original(string description, IReadOnlyList<Doorway> exits, XElement? overlay) =>
        Frame("div.plan.original", description, exits, [_building, overlay, _ownExits]);

    public XElement Copy(string description, IReadOnlyList<Doorway> exits, XElement? overlay = null) =>
        Frame("div.plan", description, exits, [Use("#building"), overlay, Use("#own-exits")]);

    /// <summary>Lays an element over a picture, at a point of the plan.</summary>
    public XElement Pin(XElement mark, Point at, Point outward = default) => mark.With(Set(
        "style",
        $"left:{Percent(at.X / _scenario.Plan.Width)};top:{Percent(1 - at.Y / _scenario.Plan.Height)};"
        + $"--x:{outward.X:0.##};--y:{-outward.Y:0.##}"));

    private static XElement Use(string id) => Svg.Element("use", ("href", id));

    private XElement Frame(string selector, string description, IReadOnlyList<Doorway> exits, XElement?[] layers)
    {
        var (width, height) = (_scenario.Plan.Width, _scenario.Plan.Height);
        var box = $"0 0 {width * Canvas.Scale:0.###} {height * Canvas.Scale:0.###}";
        var bar = Svg.TickStep(Math.Max(width, height), 12);
        var lines = exits.Select(exit => exit.New).OfType<NewExit>().Select(exit => Svg.Line(
            exit.Stretches.Select(stretch => stretch.From).Append(exit.To).Select(Canvas.At), PlanDrawing.NewExit, 7));
        return Tag(
            selector,
            Set("style", $"--aspect:{width / height:0.#####}"),
            Svg.Element("svg", ("viewBox", box), ("role", "img"), ("aria-label", description))
                .With(layers, Svg.Element("g", ("class", "new-exits")).With(lines)),
            exits.TakeLast(MaxBadges).Select(exit =>
                exit.Locate(_scenario.Grid) is var (middle, outward) ? Pin(Badge(exit), middle, outward) : null),
            Tag("span.scale", Set("style", $"width:{Percent(bar / width)}"), Tag("span", $"{bar:0.##} m")));
    }
}
