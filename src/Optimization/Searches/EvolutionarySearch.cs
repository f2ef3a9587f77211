using System.Text.Json;
using Evacuation.Optimization.Demes;
using Evacuation.Optimization.Scoring;

namespace Evacuation.Optimization.Searches;

/// <summary><c>ea</c> and <c>iea</c>, which differ only in their default islands and population.</summary>
internal class EvolutionarySearch : Search
{
    public EvolutionarySearch(SearchContext context)
        : base(context)
    {
        if (Evaluations < Islands)
        {
            throw BudgetError($"Each island needs at least one evaluation, but there are {Math.Max(0, Evaluations):N0} "
                + $"for {Islands:N0}.");
        }
    }

    internal override IDeme CreateDeme(int island, JsonElement? saved) =>
        new EvolutionaryDeme(Settings, Scenario, island, ShareOf(Evaluations, island).Count, saved);
}
