using System.Text.Json.Nodes;

namespace Evacuation.Simulation;

/// <summary>
/// Reads and writes settings in the JSON layout of the model's authors. Every key is optional, and a null resets it.
/// </summary>
public static class SettingsJson
{
    private static readonly (string Name, Neighbourhood Value)[] Movements =
        [("Moore", Neighbourhood.Moore), ("VonNeumann", Neighbourhood.VonNeumann)];

    private static readonly (string Name, Neighbourhood Value)[] Fields =
        [("DijkstraStaticMoore", Neighbourhood.Moore), ("DijkstraStaticVonNeumann", Neighbourhood.VonNeumann)];

    private static readonly (string Name, Steering Value)[] Steerings =
        [("field", Steering.Field), ("slope", Steering.Slope)];

    /// <summary>Also takes the tiny widths and times that <see cref="From"/> refuses: stored work has them.</summary>
    public static SimulationSettings Parse(string text, string origin) =>
        ReadAll(JsonInput.Parse(text, origin), null, []);

    /// <param name="defaults">The values of absent keys, if not the paper's.</param>
    /// <param name="otherKeys">Top-level keys that the caller reads itself.</param>
    public static SimulationSettings From(
        InputNode root, SimulationSettings? defaults = null, params string[] otherKeys)
    {
        var settings = ReadAll(root, defaults, otherKeys);
        root["exitWidth"]?.Number(Limits.MinMetres, Limits.Metres);
        root["simulator"]?["timeLimit"]?.Number(0.001, 1e9);
        return settings;
    }

    private static SimulationSettings ReadAll(InputNode root, SimulationSettings? defaults, string[] otherKeys)
    {
        root.Allow(["model", "numSimulations", "simulator", "crowd", "exitWidth", "exactExitWidth", .. otherKeys]);
        var simulator = Section(root, "simulator", "timeLimit", "simulatorType", "cellularAutomatonParameters");
        var automaton = Section(
            simulator, "cellularAutomatonParameters",
            "cellDimension", "neighborhood", "floorField", "steering", "trueDiagonalSpeed", "flowLimit");
        var crowd = Section(
            root, "crowd",
            "numPedestrians", "pedestrianReferenceVelocity", "attractionBias", "crowdRepulsion", "velocityFactor",
            "seed", "delay", "zones", "groups");
        root["simulator"]?["simulatorType"]?.Choice(("CA", true));

        // A model comes first, so that the other keys can adjust it.
        var inherited = WithModel(root.Setting("model"), defaults ?? new SimulationSettings());
        var reset = WithModel(root.Setting("model"), new SimulationSettings());
        var settings = inherited with
        {
            TrainingCrowds = Read(root, "numSimulations", s => s.TrainingCrowds, n => n.WholeNumber(1, Limits.Crowds)),
            ExitWidth = Read(root, "exitWidth", s => s.ExitWidth, n => n.Positive(Limits.Metres)),
            TimeLimit = Read(simulator, "timeLimit", s => s.TimeLimit, n => n.Positive(1e9)),
            CellSize = Read(automaton, "cellDimension", s => s.CellSize, n => n.Number(0.001, 1000)),
            Movement = Read(automaton, "neighborhood", s => s.Movement, n => n.Choice(Movements)),
            Field = Read(automaton, "floorField", s => s.Field, n => n.Choice(Fields)),
            CrowdSeed = Read(crowd, "seed", s => s.CrowdSeed, n => n.WholeNumber(long.MinValue, long.MaxValue)),
            People = CrowdRange("numPedestrians", s => s.People, end => end.WholeNumber(1, Limits.People)),
            ReferenceSpeed =
                Read(crowd, "pedestrianReferenceVelocity", s => s.ReferenceSpeed, n => n.Number(0.001, 1000)),
            SpeedShare = CrowdRange("velocityFactor", s => s.SpeedShare, end => end.Number(0, 1)),
            Attraction = CrowdRange("attractionBias", s => s.Attraction, end => end.Number(0, Limits.Bias)),
            Repulsion = CrowdRange("crowdRepulsion", s => s.Repulsion, end => end.Number(0, Limits.Bias)),
            Delay = CrowdRange("delay", s => s.Delay, end => end.Number(0, 1e9)),
            Zones = Read(crowd, "zones", s => s.Zones, n => ZoneJson.From(n, needShapes: false)),
            Groups = Read(crowd, "groups", s => s.Groups, GroupJson.From),
            Steering = Read(automaton, "steering", s => s.Steering, n => n.Choice(Steerings)),
            TrueDiagonalSpeed = Read(automaton, "trueDiagonalSpeed", s => s.TrueDiagonalSpeed, n => n.Boolean()),

            // Null is how "no limit" is written, so here it lifts even the model's own value.
            FlowLimit = automaton?.Setting("flowLimit") is { IsNull: true } lifted && lifted != automaton
                ? null
                : Read(automaton, "flowLimit", s => s.FlowLimit, n => n.Number(0.001, 1000)),
            ExactExitWidth = Read(root, "exactExitWidth", s => s.ExactExitWidth, n => n.Boolean()),
        };

        return settings.Steps <= Limits.Steps
            ? settings
            : throw (simulator?.Setting("timeLimit") ?? simulator ?? root).Error(
                $"{settings.TimeLimit} s in steps of {settings.TimeStep:G3} s "
                + $"is over the limit of {Limits.Steps:N0} steps.");

        T Read<T>(InputNode? section, string key, Func<SimulationSettings, T> get, Func<InputNode, T> read) =>
            section?.Setting(key) is not { } node ? get(inherited) : node.IsNull ? get(reset) : read(node);

        Interval<T> CrowdRange<T>(string key, Func<SimulationSettings, Interval<T>> get, Func<InputNode, T> readEnd)
            where T : IComparable<T> => Read(crowd, key, get, node => Range(node, readEnd)!.Value);
    }

    /// <summary>Text that <see cref="Parse"/> turns back into the same settings.</summary>
    public static string Write(SimulationSettings settings) => new JsonObject
    {
        ["numSimulations"] = settings.TrainingCrowds,
        ["exitWidth"] = settings.ExitWidth,
        ["exactExitWidth"] = settings.ExactExitWidth,
        ["simulator"] = new JsonObject
        {
            ["timeLimit"] = settings.TimeLimit,
            ["simulatorType"] = "CA",
            ["cellularAutomatonParameters"] = new JsonObject
            {
                ["cellDimension"] = settings.CellSize,
                ["neighborhood"] = Movements.First(movement => movement.Value == settings.Movement).Name,
                ["floorField"] = Fields.First(field => field.Value == settings.Field).Name,
                ["steering"] = Steerings.First(steering => steering.Value == settings.Steering).Name,
                ["trueDiagonalSpeed"] = settings.TrueDiagonalSpeed,
                ["flowLimit"] = settings.FlowLimit,
            },
        },
        ["crowd"] = new JsonObject
        {
            ["seed"] = settings.CrowdSeed,
            ["numPedestrians"] = new JsonArray(settings.People.Min, settings.People.Max),
            ["pedestrianReferenceVelocity"] = settings.ReferenceSpeed,
            ["attractionBias"] = ToJson(settings.Attraction),
            ["crowdRepulsion"] = ToJson(settings.Repulsion),
            ["velocityFactor"] = ToJson(settings.SpeedShare),
            ["delay"] = ToJson(settings.Delay),
            ["zones"] = settings.Zones.Count == 0 ? null : ZoneJson.ToJson(settings.Zones),
            ["groups"] = settings.Groups.Count == 0 ? null : GroupJson.ToJson(settings.Groups),
        }.WithoutNulls(),
    }.ToJsonString();

    internal static JsonArray ToJson(Interval<double> range) => new(range.Min, range.Max);

    /// <summary>Reads <c>[min, max]</c>, or a single number for both.</summary>
    internal static Interval<T>? Range<T>(InputNode? node, Func<InputNode, T> read)
        where T : IComparable<T>
    {
        if (node is null)
        {
            return null;
        }

        var (min, max) = !node.IsList ? (read(node), read(node))
            : node.Items is [var low, var high] ? (read(low), read(high))
            : throw node.Error($"Expected [min, max], but the list has {node.Items.Count} items.");
        return min.CompareTo(max) <= 0
            ? new Interval<T>(min, max)
            : throw node.Error($"The range [{min}, {max}] is reversed. Did you mean [{max}, {min}]?");
    }

    private static InputNode? Section(InputNode? parent, string key, params string[] keys) =>
        parent?.Setting(key) is var section && section is { IsNull: false } ? section.Allow(keys) : section;

    private static SimulationSettings WithModel(InputNode? model, SimulationSettings settings) => model switch
    {
        null => settings,
        { IsNull: true } => Models.Published(settings),
        _ => model.Choice(("published", Models.Published(settings)), ("calibrated", Models.Calibrated(settings))),
    };
}
