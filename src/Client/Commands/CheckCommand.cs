using System.CommandLine;
using System.Text.Json.Nodes;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

namespace Evacuation.Client;

internal sealed class CheckCommand : EvacCommand
{
    private readonly PlanOptions _plan;
    private readonly SimulationOptions _simulation;
    private readonly OutOption _out;

    public CheckCommand()
        : base("check", "Read a plan, and say what was understood and what looks wrong.")
    {
        _plan = new PlanOptions(this);
        _simulation = new SimulationOptions(this);
        _out = new OutOption(this, "plan.svg");
    }

    protected override Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var (plan, layers) = _plan.Read(args, cancellation);
        var scenario = new Scenario(plan, _simulation.Load(args).Settings);
        var survey = Survey.OfPlan(scenario);
        Terminal.Warn(survey.Warnings);

        var folder = _out.Open(args);
        folder?.Write("plan.svg", Svg.Document(PlanDrawing.Of(scenario, [], survey, ResultText.Name(plan), [])));
        var closing = folder?.WrittenNote() ?? ["", "Add --out DIR for a drawing of what was understood."];
        return Task.FromResult(new CommandOutput(
            Json(scenario, survey, layers),
            [ResultText.Name(plan), "", .. Facts(scenario, survey), .. Layers(layers), .. closing]));
    }

    private static JsonObject Json(Scenario scenario, Survey survey, IReadOnlyList<Layer> layers)
    {
        var (plan, grid) = (scenario.Plan, scenario.Grid);
        return new JsonObject
        {
            ["width"] = plan.Width,
            ["height"] = plan.Height,
            ["units"] = plan.Frame.Units,
            ["origin"] = ResultJson.Of(plan.Frame.Origin),
            ["perimeter"] = scenario.Perimeter.Length,
            ["obstacles"] = plan.Obstacles.Count,
            ["existingExits"] = plan.Exits.Count,
            ["walkableArea"] = Math.Round(plan.Drawing?.FloorArea ?? grid.OpenCells * grid.CellArea, 4),
            ["sealedArea"] = survey.SealedArea,
            ["people"] = scenario.People.Max,
            ["grid"] = ResultJson.Of(grid, scenario.ExitCellsOf()),
            ["zones"] = new JsonArray([.. scenario.Zones.Select(zone => new JsonObject
            {
                ["name"] = zone.Zone.Name,
                ["area"] = zone.Cells.Count * grid.CellArea,
                ["people"] = zone.People,
            })]),
            ["closedPassages"] =
                new JsonArray([.. survey.ClosedPassages.Select(plan.Frame.ToDrawing).Select(ResultJson.Of)]),
            ["suggestedCellSize"] = survey.SuggestedCellSize,
            ["layers"] = new JsonArray([.. layers.Select(layer => new JsonObject
            {
                ["name"] = layer.Name,
                ["roles"] = ResultJson.Texts(Roles(layer)),
                ["contents"] = layer.Contents,
            })]),
            ["warnings"] = ResultJson.Texts(survey.Warnings),
        };
    }

    private static IEnumerable<string> Facts(Scenario scenario, Survey survey)
    {
        var (plan, grid, perimeter) = (scenario.Plan, scenario.Grid, scenario.Perimeter);
        var corner = $"{plan.Frame.Describe(default)} {plan.Frame.Units}";
        var zones = scenario.Zones.Count == 0 ? "" : $" in {TextFormat.Count(scenario.Zones.Count, "zone")}";
        return TextFormat.Table(
        [
            ["Grid", $"{grid.Rows:N0} rows × {grid.Columns:N0} columns of {grid.CellSize} m"],
            plan.Drawing is { } drawing
                ? ["Drawing", $"{drawing.FloorArea:#,0.##} m² of floor, from {corner}"]
                : ["Obstacles", $"{plan.Obstacles.Count:N0}, which block {TextFormat.Count(grid.BlockedCells, "cell")}"],
            ["Existing exits", $"{plan.Exits.Count:N0}, on {TextFormat.Count(scenario.ExitCellsOf().Count, "cell")}"],
            ["Floor", $"{grid.OpenCells * grid.CellArea:#,0.##} m², for {ResultText.People(scenario)}{zones}"],
            ["Sealed floor", $"{survey.SealedArea:#,0.##} m²"],
            [
                "Outer wall",
                $"{perimeter.Length:#,0.##} m"
                + (plan.ExitWalls is { } runs ? $" for exits, in {TextFormat.Count(runs.Count, "run")}" : ""),
            ],
        ]);
    }

    private static IEnumerable<string> Layers(IReadOnlyList<Layer> layers) => layers.Count == 0 ? [] :
    [
        "",
        .. TextFormat.Table(
        [
            ["Layer", "Read as", "Holds"],
            .. layers.Select(
                layer => new[] { layer.Name, string.Join(", ", Roles(layer).DefaultIfEmpty("-")), layer.Contents }),
        ]),
    ];

    private static IEnumerable<string> Roles(Layer layer) =>
        layer.Roles.Select(role => role.ToString().ToLowerInvariant());
}
