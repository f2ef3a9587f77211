using System.Text.Json;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Optimization.Demes;
using Evacuation.Optimization.Scoring;
using Evacuation.Optimization.Settings;

namespace Evacuation.Optimization.Searches;

/// <summary>An algorithm from the registry. Its islands share the budget as those of <c>iea</c> do.</summary>
internal sealed class ExternalSearch(SearchContext context) : EvolutionarySearch(context)
{
    private readonly RegisteredAlgorithm _algorithm = AlgorithmRegistry.Find(context.Settings.AlgorithmName)
        ?? throw SearchValidator.Error("algorithm", $"\"{context.Settings.AlgorithmName}\" has not been loaded.");

    // Nothing is known of how long it takes.
    public override Task<Proposal> ProposeAsync(Island island, CancellationToken cancellation) =>
        ComputeThread.RunAsync(island.Propose, cancellation);

    internal override IDeme CreateDeme(int island, JsonElement? saved)
    {
        var budget = ShareOf(Evaluations, island).Count;
        var start = new IslandContext(Scenario, Settings.Exits, Settings.PopulationSize, Settings.Seed, island, budget);
        return new ExternalDeme(_algorithm, start, saved);
    }
}
