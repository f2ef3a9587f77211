using System.Numerics;
using Evacuation.Optimization.Scoring;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Racing;

/// <summary>One race between the finalists of all the islands, whose own scores come from different crowds.</summary>
internal static class PlayOff
{
    private const int MaxCandidates = 64;
    private const int MinSamplesEach = 8;

    /// <param name="budget">In samples, each of which is one placement on one crowd.</param>
    /// <returns>The winner first.</returns>
    public static async Task<IReadOnlyList<Candidate>> RunAsync(
        SearchContext context, IReadOnlyList<Candidate> finalists, long budget, Func<Proposal, Task<double[]>> score)
    {
        var places = Math.Min(MaxCandidates, budget / MinSamplesEach);
        if (places < 2)
        {
            return context.Similarity.Finalists(finalists);
        }

        var field = new List<RaceCandidate>();
        foreach (var finalist in Candidate.Rank(finalists).TakeWhile(_ => field.Count < places))
        {
            RaceCandidate.AddDistinct(field, finalist.Positions);
        }

        var race = new Race([.. field], []);
        var random = new RandomStream(context.Settings.Seed, "play-off");
        for (var rounds = Math.Max(1, BitOperations.Log2((uint)field.Count - 1)); rounds > 0; rounds--)
        {
            var proposal = CrowdSampler.For(race.Field, budget / rounds / race.Field.Length, random);
            budget -= proposal.Simulations;
            race = race.After(await score(proposal), proposal.Crowds)
                .Cut(Race.Half(race.Field.Length), context.Similarity);
        }

        return race.Ranking;
    }
}
