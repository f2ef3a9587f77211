using Evacuation.Plans.Json;
using static Evacuation.Simulation.Settings.SettingTypes;
using Row = Evacuation.Simulation.Settings.Setting<Evacuation.Simulation.SimulationSettings>;

namespace Evacuation.Simulation.Settings;

/// <summary>The keys of a settings file, in the layout of the model's authors.</summary>
public static class SimulationSettingTable
{
    private const string Automaton = "simulator.cellularAutomatonParameters";

    internal static SettingType<Interval<double>> SpeedShare { get; } = Range(Number(0, 1));

    internal static SettingType<Interval<double>> Delay { get; } = Range(Number(0, 1e9));

    /// <summary>It comes first, so that the other keys can adjust it. A written file has those and not this.</summary>
    internal static Row Model { get; } = new Setting<SimulationSettings, Func<SimulationSettings, SimulationSettings>>(
        "model",
        Choice<Func<SimulationSettings, SimulationSettings>>(
            ("published", Models.Published), ("calibrated", Models.Calibrated)) with
        { Write = _ => null },
        _ => Models.Published,
        (s, apply) => apply(s),
        "How people move: published or calibrated.")
    { Option = "model NAME", DefaultText = "published", OmitsNull = true };

    public static SettingTable<SimulationSettings> All { get; } = new(
        Model,
        Of("numSimulations", Count(1, Limits.Crowds), s => s.TrainingCrowds, (s, v) => s with { TrainingCrowds = v },
            "The crowds that a search scores on.", "training-crowds N"),
        Of("exitWidth", Positive(Limits.Metres), s => s.ExitWidth, (s, v) => s with { ExitWidth = v },
            "The width of each new exit, in metres.", "exit-width M"),
        Of("exactExitWidth", OnOff, s => s.ExactExitWidth, (s, v) => s with { ExactExitWidth = v },
            "Let an exit cover just its width in whole cells, and not every cell that it touches."),
        Of("simulator.timeLimit", Positive(1e9), s => s.TimeLimit, (s, v) => s with { TimeLimit = v },
            "The seconds that people have to get out.", "time-limit S"),
        Of("simulator.simulatorType", Choice(("CA", true)), _ => true, (s, _) => s, "Always a cellular automaton."),
        Of($"{Automaton}.cellDimension", Number(0.001, 1000), s => s.CellSize, (s, v) => s with { CellSize = v },
            "The side of a grid cell, in metres.", "cell-size M"),
        Of($"{Automaton}.neighborhood", Neighbourhoods(""), s => s.Movement, (s, v) => s with { Movement = v },
            "The cells that people can step to."),
        Of($"{Automaton}.floorField", Neighbourhoods("DijkstraStatic"), s => s.Field, (s, v) => s with { Field = v },
            "The steps by which distances are measured."),
        Of($"{Automaton}.steering", Choice(("field", Steering.Field), ("slope", Steering.Slope)),
            s => s.Steering, (s, v) => s with { Steering = v }, "Whether people follow the field or its slope."),
        Of($"{Automaton}.trueDiagonalSpeed", OnOff, s => s.TrueDiagonalSpeed,
            (s, v) => s with { TrueDiagonalSpeed = v }, "Whether a diagonal step takes longer."),

        // Null is how "no limit" is written, so here it lifts even the model's own value.
        Of($"{Automaton}.flowLimit", Optional(Number(0.001, 1000)), s => s.FlowLimit, (s, v) =>
            s with { FlowLimit = v },
            "The most people a second through a metre of exit.", onNull: s => s with { FlowLimit = null }),
        Of("crowd.seed", Seed, s => s.CrowdSeed, (s, v) =>
            s with { CrowdSeed = v }, "Fixes the crowds.", "crowd-seed N"),
        Of("crowd.numPedestrians", Range(Count(1, Limits.People)), s => s.People, (s, v) => s with { People = v },
            "The people in a crowd.", "people N"),
        Of("crowd.pedestrianReferenceVelocity", Number(0.001, 1000), s => s.ReferenceSpeed,
            (s, v) => s with { ReferenceSpeed = v }, "The full walking speed, in metres a second."),
        Of("crowd.attractionBias", Range(Number(0, Limits.Bias)), s => s.Attraction, (s, v) =>
            s with { Attraction = v },
            "The pull of the exits."),
        Of("crowd.crowdRepulsion", Range(Number(0, Limits.Bias)), s => s.Repulsion, (s, v) => s with { Repulsion = v },
            "The dislike of cramped cells."),
        Of("crowd.velocityFactor", SpeedShare, s => s.SpeedShare, (s, v) => s with { SpeedShare = v },
            "A person's share of the full walking speed."),
        Of("crowd.delay", Delay, s => s.Delay, (s, v) => s with { Delay = v }, "How long a person takes to react."),
        Of("crowd.zones", Zones(), s => s.Zones, (s, v) => s with { Zones = v },
            "New zones, or the plan's own by name.", omitsNull: true),
        Of("crowd.groups", GroupJson.Type(), s => s.Groups, (s, v) => s with { Groups = v },
            "People who move alike.", omitsNull: true));

    private static Setting<SimulationSettings, T> Of<T>(
        string key,
        SettingType<T> type,
        Func<SimulationSettings, T> get,
        Func<SimulationSettings, T, SimulationSettings> set,
        string description,
        string? option = null,
        Func<SimulationSettings, SimulationSettings>? onNull = null,
        bool omitsNull = false) =>
        new(key, type, get, set, description) { Option = option, OnNull = onNull, OmitsNull = omitsNull };

    // Stored work may have any value above 0.
    private static SettingType<double> Positive(double max) => Number(0.001, max) with
    {
        Read = node => node.Positive(max) is var value and >= 0.001 ? value : node.Number(0.001, max),
        ReadStored = node => node.Positive(max),
    };

    private static SettingType<Neighbourhood> Neighbourhoods(string prefix) =>
        Choice(($"{prefix}Moore", Neighbourhood.Moore), ($"{prefix}VonNeumann", Neighbourhood.VonNeumann));

    private static SettingType<IReadOnlyList<Zone>> Zones() => new(
        node => ZoneJson.From(node, needShapes: false),
        zones => zones.Count == 0 ? null : ZoneJson.ToJson(zones),
        () => $$$"""
            {"type": ["array", "null"], "maxItems": {{{Limits.Zones}}},
             "items": {"$ref": "plan.schema.json#/$defs/zone"}}
            """);
}
