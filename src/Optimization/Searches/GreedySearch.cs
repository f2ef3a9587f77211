using System.Text.Json;
using Evacuation.Optimization.Demes;
using Evacuation.Optimization.Scoring;
using Evacuation.Optimization.Settings;

namespace Evacuation.Optimization.Searches;

/// <summary><c>greedy</c>. Its rounds are independent, so islands only share them out.</summary>
internal sealed class GreedySearch : Search
{
    private const long MaxPositionsPerRound = 10_000_000;

    private readonly long _rounds;

    public GreedySearch(SearchContext context)
        : base(context)
    {
        var (settings, positions) = (Settings, GreedyDeme.PositionsPerExit(Scenario));
        var cost = $"One greedy placement tries {positions:N0} positions for each of {settings.Exits:N0} exits";
        if (positions > MaxPositionsPerRound / settings.Exits)
        {
            throw SearchValidator.Error(
                "algorithm", $"{cost}, which is over the limit of {MaxPositionsPerRound:N0}. Use wider exits.");
        }

        _rounds = Evaluations / (positions * settings.Exits);
        if (_rounds <= 0)
        {
            throw BudgetError($"{cost}, so it needs at least {positions * settings.Exits:N0} "
                + $"evaluations, but the budget is {Math.Max(0, Evaluations):N0}.");
        }
    }

    public override int Islands => (int)Math.Min(Settings.IslandCount, _rounds);

    internal override Topology Topology => Topology.None;

    internal override IDeme CreateDeme(int island, JsonElement? saved)
    {
        var (first, count) = ShareOf(_rounds, island);
        return new GreedyDeme(Settings, Scenario, first, count, saved);
    }
}
