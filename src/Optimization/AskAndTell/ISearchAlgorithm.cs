using System.Text.Json;
using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;

namespace Evacuation.Optimization.AskAndTell;

/// <summary>
/// One island of a search: it is asked for placements, and told their fitness. The host counts the budget, keeps the
/// best placements, and stores and restores the island. The class needs a <see cref="SearchAlgorithmAttribute"/>, and
/// a constructor that takes an <see cref="IslandContext"/>.
/// <para>
/// What it asks for must depend only on that context and on what it has been told. A search then has the same answer
/// on one thread and on any cluster, whatever is killed on the way.
/// </para>
/// </summary>
public interface ISearchAlgorithm
{
    /// <summary>The next placements, which are simulated side by side. None ends the island early.</summary>
    IReadOnlyList<Placement> Ask();

    /// <summary>Gives the fitness of each of those, in their order. Asking and telling once is a generation.</summary>
    void Tell(IReadOnlyList<Fitness> fitness);

    /// <summary>Offers the best placements of the neighbouring islands, at the end of each epoch.</summary>
    void Immigrate(IReadOnlyList<(Placement Placement, Fitness Fitness)> migrants)
    {
    }

    /// <summary>All that it needs to carry on. It is never called between asking and telling.</summary>
    JsonElement Save();
}

/// <param name="name">What settings call the algorithm: lower-case letters, digits and hyphens.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class SearchAlgorithmAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>What an island is given to start from.</summary>
/// <param name="Exits">How many new exits each placement must have.</param>
/// <param name="Population">The setting of that name, for an algorithm that has a use for it.</param>
/// <param name="Island">Its number, from 0.</param>
/// <param name="Budget">How many placements it may ask for in all. Any more are not scored.</param>
public sealed record IslandContext(Scenario Scenario, int Exits, int Population, long Seed, int Island, long Budget)
{
    /// <summary>What <see cref="ISearchAlgorithm.Save"/> last gave, if the island is carrying on.</summary>
    public JsonElement? Saved { get; init; }

    /// <summary>The island's own random numbers for one use. The same arguments give the same numbers.</summary>
    public RandomStream Random(string purpose, long index) => new(Seed, purpose, Island, index);
}
