using Evacuation.Optimization.Scoring;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Racing;

/// <summary>The crowds that racing draws on. They lie beyond every training crowd and every test crowd.</summary>
internal static class CrowdSampler
{
    /// <summary>
    /// Proposes the candidates on consecutive crowds, from a random start among two thousand million.
    /// </summary>
    public static Proposal For(IEnumerable<RaceCandidate> field, long crowds, RandomStream random)
    {
        var count = (int)Math.Min(crowds, Limits.Crowds);
        return new Proposal(
            [.. field.Select(candidate => candidate.Positions)],
            random.NextInt(SearchContext.FirstFreshCrowd, int.MaxValue - count), count);
    }
}
