using System.Text.Json.Nodes;

namespace Evacuation.Optimization;

/// <summary>The keys of the "search" section that have no effect on a given search.</summary>
public static class IgnoredSettings
{
    private static readonly string[] Racing = ["screen", "raceRounds", "playOffShare"];
    private static readonly string[] Evolution = ["elites", "crossoverRate", "mutationRate", "mutationAmplitude"];
    private static readonly string[] Migration = ["migrationInterval", "migrants"];

    /// <summary>Those that the algorithm never reads, and those of migration when nothing migrates.</summary>
    public static IReadOnlyList<string> Of(SearchSettings settings)
    {
        string[] byAlgorithm = settings.Algorithm switch
        {
            Algorithm.Greedy => ["population", "tournamentSize", .. Evolution, .. Racing],
            Algorithm.Racing => Evolution,
            _ => Racing,
        };
        return settings is { Algorithm: Algorithm.Greedy } or { IslandCount: 1 }
            ? [.. byAlgorithm, "topology", .. Migration]
            : [.. byAlgorithm, .. settings.Topology == Topology.None ? Migration : []];
    }

    /// <summary>Only those that differ from their defaults, since a saved result spells out every key.</summary>
    public static IReadOnlyList<string> ChangedIn(SearchSettings settings)
    {
        var values = SearchJson.ToJson(settings);
        var defaults = SearchJson.ToJson(new SearchSettings { Algorithm = settings.Algorithm });
        return [.. Of(settings).Where(key => !JsonNode.DeepEquals(values[key], defaults[key]))];
    }
}
