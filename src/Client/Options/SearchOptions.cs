using System.CommandLine;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>The flags that override the <c>search</c> section of <c>--config</c>.</summary>
internal sealed class SearchOptions
{
    private const int MaxCounts = 32;

    private readonly Flag _exits = new(
        "--exits", "K|K1..K2", "How many exits to add, or a range to compare. Needed unless --config says.", "exits");

    private readonly Flag[] _flags;

    public SearchOptions(Command command)
    {
        _flags =
        [
            _exits,
            new("--algorithm", "racing|iea|ea|greedy", "How to search. [default: racing]", "algorithm"),
            new("--evaluations", "N", "The budget. For racing, N × training crowds. [default: 20000]", "evaluations"),
            new("--simulations", "N", "The budget in simulations instead.", "simulations"),
            new("--lost-exit", "worst|mean", "Score on losing each exit in turn. [default: none]", "lostExit"),
            new("--min-distance", "D", "Between any two exits: metres, or 50% or 1/3 of the diagonal.", "minDistance"),
            new("--min-spread", "D", "Between the two exits that are farthest apart.", "minSpread"),
            new("--max-travel", "D", "The longest walk to an exit.", "maxTravel"),
            new("--alternatives", "N", "Different placements to test beside the winner. [default: 3]", "alternatives"),
            new("--seed", "N", "Fixes the search. [default: 1]", "seed"),
            new("--test-crowds", "N", "The unseen crowds that the winner is scored on. [default: 980]", "testCrowds"),
            new("--islands", "N", "How many islands. [default: 4 for racing and iea, else 1]", "islands"),
            new("--population", "N", "On each island. [default: 16 for racing, 25 for iea, else 100]", "population"),
            new("--topology", "ring|complete|none", "Which islands exchange migrants. [default: ring]", "topology"),
            new("--migration-interval", "N", "In generations. [default: 4 for racing, else 10]", "migrationInterval"),
            new("--migrants", "N", "Placements sent to each neighbour. [default: 1]", "migrants"),
            new("--elites", "N", "The best placements that survive a generation. [default: 1]", "elites"),
            new("--tournament-size", "N", "Rivals for each place as a parent. [default: 2]", "tournamentSize"),
            new("--crossover-rate", "P", "The chance that a child has two parents. [default: 0.9]", "crossoverRate"),
            new("--mutation-rate", "P", "The chance that a child's exit moves. [default: 0.6321]", "mutationRate"),
            new("--mutation-amplitude", "S", "How far, as a share of position. [default: 0.05]", "mutationAmplitude"),
            new("--screen", "true|false", "Let walking distances guide racing. [default: true]", "screen"),
            new("--race-rounds", "N", "Rounds in each of racing's generations. [default: 3]", "raceRounds"),
            new("--play-off-share", "P", "Of racing's budget, for its last race. [default: 0.2]", "playOffShare"),
            new("--cache", "true|false", "Reuse scores. It never changes the result. [default: true]", "cache"),
        ];
        Array.ForEach(_flags, command.Add);
    }

    /// <summary>Says that settings, named as the user gave them, have no effect on a search.</summary>
    public static IEnumerable<string> IgnoredWarning(string where, SearchSettings search, IReadOnlyList<string> names)
    {
        var islands = search switch
        {
            { Algorithm: Algorithm.Greedy } => "",
            { IslandCount: 1 } => " on one island",
            { Topology: Topology.None } => " without migration",
            _ => "",
        };
        return names.Count == 0
            ? []
            : [$"{where}{SearchJson.NameOf(search.Algorithm)}{islands} ignores {TextFormat.List(names)}."];
    }

    /// <summary>One search for each number of exits.</summary>
    public SearchSettings[] Load(ParseResult args, Config config)
    {
        if (args.GetValue(_exits) is null && config.Search?.Setting("exits") is null or { IsNull: true })
        {
            throw new InputException(_exits.Name, null, "Say how many exits to add, as in \"--exits 3\".");
        }

        var search = SearchJson.From(config.Search);
        var counts = Range(args.GetValue(_exits));
        foreach (var flag in _flags.Where(flag => counts is null || flag != _exits))
        {
            search = flag.Read(args, node => SearchJson.From(node, search), search);
        }

        SearchSettings[] searches =
            counts is null ? [search] : [.. counts.Select(exits => search with { Exits = exits })];
        Array.ForEach(searches, one => one.Validate());
        WarnOfIgnored(args, config, search);
        return searches;
    }

    /// <summary>A refusal of the merged settings, restated to name the line of the file or the flag at fault.</summary>
    public InputException? Restate(InputException error, ParseResult args, Config config)
    {
        if (error.Origin != SearchJson.Section || Array.Find(_flags, flag => flag.Key == error.Place) is not { } flag)
        {
            return null;
        }

        return args.GetValue(flag) is null && config.Search?.Setting(error.Place!) is { } node
            ? node.Error(error.Cause)
            : new InputException(flag.Name, null, error.Cause);
    }

    private void WarnOfIgnored(ParseResult args, Config config, SearchSettings search)
    {
        var ignored = IgnoredSettings.Of(search);
        var flags = Array.FindAll(_flags, flag => ignored.Contains(flag.Key) && args.GetValue(flag) is not null);
        var keys = IgnoredSettings.ChangedIn(search).Except(flags.Select(flag => flag.Key!));
        Terminal.Warn(IgnoredWarning("", search, [.. flags.Select(flag => flag.Name)]));
        Terminal.Warn(IgnoredWarning($"{config.Search?.Origin}: ", search, [.. keys]));
    }

    private IEnumerable<int>? Range(string? text) => text?.Split("..") switch
    {
        null or [_] => null,
        [var from, var to] when int.TryParse(from, out var first) && int.TryParse(to, out var last)
            && first >= 1 && last >= first && last - first < MaxCounts => Enumerable.Range(first, last - first + 1),
        _ => throw new InputException(
            _exits.Name,
            null,
            $"Expected a rising range of up to {MaxCounts} counts, as in 2..6, but found \"{text}\"."),
    };
}
