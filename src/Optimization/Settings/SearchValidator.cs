using System.Numerics;
using Evacuation.Simulation;

namespace Evacuation.Optimization;

/// <summary>The rules that search settings must meet. Each problem names its key, the value and the limit.</summary>
internal static class SearchValidator
{
    private const int MaxExits = 1_000;
    private const int MaxIslands = 100_000;
    private const int MaxIndividuals = 100_000;
    private const long MaxEvaluations = 1_000_000_000_000;
    private const long MaxPositions = 50_000_000;

    // Every pair of them exchanges a message in every epoch.
    private const int MaxCompleteIslands = 256;

    public static InputException Error(string key, string cause) => new(SearchJson.Section, key, cause);

    /// <summary>The values that are wrong whatever the others are.</summary>
    public static IEnumerable<(string Key, string Cause)> OutOfRange(SearchSettings settings) =>
    [
        .. Range("exits", settings.Exits, 1, MaxExits),
        .. Range("evaluations", settings.Evaluations, 1, MaxEvaluations),
        .. Range("simulations", settings.Simulations ?? 1, 1, MaxEvaluations),
        .. Range("alternatives", settings.Alternatives, 0, PlacementSimilarity.MaxAlternatives),
        .. Range("raceRounds", settings.RaceRounds, 1, 8),
        .. Range("playOffShare", settings.PlayOffShare, 0, 0.9),
        .. Range("testCrowds", settings.TestCrowds, 1, Limits.Crowds),
        .. Range("islands", settings.IslandCount, 1, MaxIslands),
        .. Range("population", settings.PopulationSize, 2, MaxIndividuals),
        .. Range("migrationInterval", settings.EpochLength, 1, 1_000_000),
        .. Range("migrants", settings.Migrants, 1, MaxIndividuals),
        .. Range("elites", settings.Elites, 0, MaxIndividuals),
        .. Range("tournamentSize", settings.TournamentSize, 1, 1_000),
        .. Range("crossoverRate", settings.CrossoverRate, 0, 1),
        .. Range("mutationRate", settings.MutationRate, 0, 1),
        .. Range("mutationAmplitude", settings.MutationAmplitude, 0, 100),
    ];

    /// <summary>The values that are at odds with each other, once a file and the flags have been merged.</summary>
    public static IEnumerable<(string Key, string Cause)> Conflicts(SearchSettings settings)
    {
        var (islands, population) = (settings.IslandCount, settings.PopulationSize);
        if (settings is { Algorithm: not Algorithm.Racing, Simulations: null } && settings.Evaluations < islands)
        {
            yield return ("evaluations", $"{islands:N0} islands need at least one evaluation each, "
                + $"but the budget is {settings.Evaluations:N0}.");
        }

        if (settings.Topology == Topology.Complete && islands > MaxCompleteIslands)
        {
            yield return ("islands", $"{islands:N0} is over the limit of {MaxCompleteIslands} for the complete "
                + "topology. Use a ring.");
        }

        if (settings.Elites >= population)
        {
            yield return ("elites", $"{settings.Elites:N0} leaves no room for offspring in a population of "
                + $"{population:N0}. The limit is {population - 1:N0}.");
        }

        if (settings.Migrants > population)
        {
            yield return ("migrants", $"{settings.Migrants:N0} is more than the population of {population:N0}.");
        }

        if (settings is { CrossoverRate: 0, MutationRate: 0 })
        {
            yield return ("mutationRate", "It is 0, and so is crossoverRate. At least one must be above 0.");
        }

        if ((long)islands * population * settings.Exits > MaxPositions)
        {
            yield return ("population", $"{islands:N0} islands × {population:N0} placements × {settings.Exits:N0} "
                + $"exits is over the limit of {MaxPositions:N0} positions.");
        }
    }

    private static (string Key, string Cause)[] Range<T>(string key, T value, T min, T max)
        where T : INumber<T> =>
        value >= min && value <= max ? [] : [(key, $"Expected a number from {min} to {max:#,0.#}, but found {value}.")];
}
