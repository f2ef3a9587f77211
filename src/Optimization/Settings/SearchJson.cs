using System.Text.Json.Nodes;
using Evacuation.Simulation;

namespace Evacuation.Optimization;

/// <summary>Reads and writes a settings file's "search" section. Every key is optional, and null resets it.</summary>
public static class SearchJson
{
    /// <summary>The top-level key that the section stands under.</summary>
    public const string Section = "search";

    private static readonly string[] Keys = [.. ToJson(new SearchSettings()).Select(member => member.Key)];

    public static SearchSettings Parse(string text, string origin) => From(JsonInput.Parse(text, origin));

    /// <summary>Checks each value alone. Call <see cref="SearchSettings.Validate"/> once all are known.</summary>
    /// <param name="defaults">The values of absent keys, if not the paper's.</param>
    /// <param name="otherKeys">Keys of the section that the caller reads itself.</param>
    public static SearchSettings From(InputNode? section, SearchSettings? defaults = null, params string[] otherKeys)
    {
        var reset = new SearchSettings();
        defaults ??= reset;
        if (section is null or { IsNull: true })
        {
            return section is null ? defaults : reset;
        }

        section.Allow([.. Keys, .. otherKeys]);
        var settings = defaults with
        {
            Exits = Read("exits", s => s.Exits, Count),
            Algorithm = Read("algorithm", s => s.Algorithm, Choice<Algorithm>),
            Evaluations = Read("evaluations", s => s.Evaluations, Whole),

            // A budget in either unit replaces an earlier one in the other.
            Simulations =
                Read("simulations", s => section["evaluations"] is null ? s.Simulations : null, n => Whole(n)),
            LostExit = Read("lostExit", s => s.LostExit, Choice<LostExit>),
            Rules = new ExitRules
            {
                MinDistance = Read("minDistance", s => s.Rules.MinDistance, n => Distance.From(n)),
                MinSpread = Read("minSpread", s => s.Rules.MinSpread, n => Distance.From(n)),
                MaxTravel = Read("maxTravel", s => s.Rules.MaxTravel, n => Distance.From(n)),
            },
            Alternatives = Read("alternatives", s => s.Alternatives, Count),
            Seed = Read("seed", s => s.Seed, Whole),
            TestCrowds = Read("testCrowds", s => s.TestCrowds, Count),
            Islands = Read("islands", s => s.Islands, n => Count(n)),
            Population = Read("population", s => s.Population, n => Count(n)),
            Topology = Read("topology", s => s.Topology, Choice<Topology>),
            MigrationInterval = Read("migrationInterval", s => s.MigrationInterval, n => Count(n)),
            Migrants = Read("migrants", s => s.Migrants, Count),
            Elites = Read("elites", s => s.Elites, Count),
            TournamentSize = Read("tournamentSize", s => s.TournamentSize, Count),
            CrossoverRate = Read("crossoverRate", s => s.CrossoverRate, n => n.Number()),
            MutationRate = Read("mutationRate", s => s.MutationRate, n => n.Number()),
            MutationAmplitude = Read("mutationAmplitude", s => s.MutationAmplitude, n => n.Number()),
            Cache = Read("cache", s => s.Cache, n => n.Boolean()),
            Screen = Read("screen", s => s.Screen, n => n.Boolean()),
            RaceRounds = Read("raceRounds", s => s.RaceRounds, Count),
            PlayOffShare = Read("playOffShare", s => s.PlayOffShare, n => n.Number()),
        };

        foreach (var (key, cause) in SearchValidator.OutOfRange(settings))
        {
            throw section[key]?.Error(cause) ?? SearchValidator.Error(key, cause);
        }

        return settings;

        T Read<T>(string key, Func<SearchSettings, T> get, Func<InputNode, T> read) =>
            section.Setting(key) is not { } node ? get(defaults) : node.IsNull ? get(reset) : read(node);

        static long Whole(InputNode node) => node.WholeNumber(long.MinValue, long.MaxValue);

        static int Count(InputNode node) => node.WholeNumber(int.MinValue, int.MaxValue);
    }

    /// <summary>Text that <see cref="Parse"/> turns back into the same search, with every default spelt out.</summary>
    public static string Write(SearchSettings settings) => ToJson(settings).ToJsonString();

    /// <summary>How an algorithm or a topology is spelt in files and on the command line.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    internal static JsonObject ToJson(SearchSettings settings) => new()
    {
        ["exits"] = settings.Exits,
        ["algorithm"] = NameOf(settings.Algorithm),
        ["evaluations"] = settings.Evaluations,
        ["simulations"] = settings.Simulations,
        ["lostExit"] = NameOf(settings.LostExit),
        ["minDistance"] = settings.Rules.MinDistance?.ToString(),
        ["minSpread"] = settings.Rules.MinSpread?.ToString(),
        ["maxTravel"] = settings.Rules.MaxTravel?.ToString(),
        ["alternatives"] = settings.Alternatives,
        ["seed"] = settings.Seed,
        ["testCrowds"] = settings.TestCrowds,
        ["islands"] = settings.IslandCount,
        ["population"] = settings.PopulationSize,
        ["topology"] = NameOf(settings.Topology),
        ["migrationInterval"] = settings.EpochLength,
        ["migrants"] = settings.Migrants,
        ["elites"] = settings.Elites,
        ["tournamentSize"] = settings.TournamentSize,
        ["crossoverRate"] = settings.CrossoverRate,
        ["mutationRate"] = settings.MutationRate,
        ["mutationAmplitude"] = settings.MutationAmplitude,
        ["cache"] = settings.Cache,
        ["screen"] = settings.Screen,
        ["raceRounds"] = settings.RaceRounds,
        ["playOffShare"] = settings.PlayOffShare,
    };

    private static T Choice<T>(InputNode node)
        where T : struct, Enum => node.Choice([.. Enum.GetValues<T>().Select(value => (NameOf(value), value))]);
}
