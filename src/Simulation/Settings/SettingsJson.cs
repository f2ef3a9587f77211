using System.Text.Json.Nodes;

namespace Evacuation.Simulation;

/// <summary>Reads and writes settings in the JSON layout of the model's authors. Every key is optional.</summary>
public static class SettingsJson
{
    private static readonly (string Name, Neighbourhood Value)[] Movements =
        [("Moore", Neighbourhood.Moore), ("VonNeumann", Neighbourhood.VonNeumann)];

    private static readonly (string Name, Neighbourhood Value)[] Fields =
        [("DijkstraStaticMoore", Neighbourhood.Moore), ("DijkstraStaticVonNeumann", Neighbourhood.VonNeumann)];

    private static readonly (string Name, Steering Value)[] Steerings =
        [("field", Steering.Field), ("slope", Steering.Slope)];

    /// <summary>Also takes the tiny widths and times that <see cref="From"/> refuses: stored work has them.</summary>
    public static SimulationSettings Parse(string text, string origin) => Read(JsonInput.Parse(text, origin), null, []);

    /// <param name="defaults">The values of absent keys, if not the paper's.</param>
    /// <param name="otherKeys">Top-level keys that the caller reads itself.</param>
    public static SimulationSettings From(
        InputNode root, SimulationSettings? defaults = null, params string[] otherKeys)
    {
        var settings = Read(root, defaults, otherKeys);
        root["exitWidth"]?.Number(Limits.MinMetres, Limits.Metres);
        root["simulator"]?["timeLimit"]?.Number(0.001, 1e9);
        return settings;
    }

    private static SimulationSettings Read(InputNode root, SimulationSettings? defaults, string[] otherKeys)
    {
        defaults ??= new SimulationSettings();
        root.Allow(["model", "numSimulations", "simulator", "crowd", "exitWidth", "exactExitWidth", .. otherKeys]);
        var simulator = root["simulator"]?.Allow("timeLimit", "simulatorType", "cellularAutomatonParameters");
        var automaton = simulator?["cellularAutomatonParameters"]?.Allow(
            "cellDimension", "neighborhood", "floorField", "steering", "trueDiagonalSpeed", "flowLimit");
        var crowd = root["crowd"]?.Allow(
            "numPedestrians", "pedestrianReferenceVelocity", "attractionBias", "crowdRepulsion", "velocityFactor",
            "seed", "delay", "zones", "groups");
        simulator?["simulatorType"]?.Choice(("CA", true));

        // A model comes first, so that the other keys can adjust it.
        defaults = root["model"]?.Choice(
            ("published", Models.Published(defaults)), ("calibrated", Models.Calibrated(defaults))) ?? defaults;
        var settings = defaults with
        {
            TrainingCrowds = root["numSimulations"]?.WholeNumber(1, Limits.Crowds) ?? defaults.TrainingCrowds,
            ExitWidth = root["exitWidth"]?.Positive(Limits.Metres) ?? defaults.ExitWidth,
            TimeLimit = simulator?["timeLimit"]?.Positive(1e9) ?? defaults.TimeLimit,
            CellSize = automaton?["cellDimension"]?.Number(0.001, 1000) ?? defaults.CellSize,
            Movement = automaton?["neighborhood"]?.Choice(Movements) ?? defaults.Movement,
            Field = automaton?["floorField"]?.Choice(Fields) ?? defaults.Field,
            CrowdSeed = crowd?["seed"]?.WholeNumber(long.MinValue, long.MaxValue) ?? defaults.CrowdSeed,
            People = Range(crowd?["numPedestrians"], end => end.WholeNumber(1, Limits.People)) ?? defaults.People,
            ReferenceSpeed = crowd?["pedestrianReferenceVelocity"]?.Number(0.001, 1000) ?? defaults.ReferenceSpeed,
            SpeedShare = Range(crowd?["velocityFactor"], end => end.Number(0, 1)) ?? defaults.SpeedShare,
            Attraction = Range(crowd?["attractionBias"], end => end.Number(0, Limits.Bias)) ?? defaults.Attraction,
            Repulsion = Range(crowd?["crowdRepulsion"], end => end.Number(0, Limits.Bias)) ?? defaults.Repulsion,
            Delay = Range(crowd?["delay"], end => end.Number(0, 1e9)) ?? defaults.Delay,
            Zones = crowd?["zones"] is { } zones ? ZoneJson.From(zones, needShapes: false) : defaults.Zones,
            Groups = crowd?["groups"] is { } groups ? GroupJson.From(groups) : defaults.Groups,
            Steering = automaton?["steering"]?.Choice(Steerings) ?? defaults.Steering,
            TrueDiagonalSpeed = automaton?["trueDiagonalSpeed"]?.Boolean() ?? defaults.TrueDiagonalSpeed,
            FlowLimit = automaton?["flowLimit"]?.Number(0.001, 1000) ?? defaults.FlowLimit,
            ExactExitWidth = root["exactExitWidth"]?.Boolean() ?? defaults.ExactExitWidth,
        };

        return settings.Steps <= Limits.Steps
            ? settings
            : throw (simulator?["timeLimit"] ?? simulator ?? root).Error(
                $"{settings.TimeLimit} s in steps of {settings.TimeStep:G3} s "
                + $"is over the limit of {Limits.Steps:N0} steps.");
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
}
