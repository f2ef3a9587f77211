using Evacuation.Simulation;

namespace Evacuation.Optimization.Operators;

internal static class Tournament
{
    /// <summary>The best of some members drawn with replacement, from a population that is sorted best first.</summary>
    public static T Select<T>(IReadOnlyList<T> ranked, int size, RandomStream random)
    {
        var winner = ranked.Count;
        for (var i = 0; i < size; i++)
        {
            winner = Math.Min(winner, random.NextInt(ranked.Count));
        }

        return ranked[winner];
    }
}
