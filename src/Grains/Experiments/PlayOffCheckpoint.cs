using System.Collections.Immutable;
using Evacuation.Optimization;

namespace Evacuation.Grains.Experiments;

/// <summary>
/// The scores of the play-off's rounds so far. The play-off always proposes the same, so they are its checkpoint.
/// Any thread may read it.
/// </summary>
internal sealed class PlayOffCheckpoint(IReadOnlyList<double[]> saved)
{
    private int _round;

    public ImmutableList<double[]> Scores { get; private set; } = [.. saved];

    /// <summary>Its share of the search's budget.</summary>
    public double Share { get; set; }

    /// <summary>What the whole search has spent, once the play-off has begun.</summary>
    public Spending? Total { get; private set; }

    /// <summary>The share of the whole search that is done, once the play-off has begun.</summary>
    public double? Progress { get; private set; }

    public async Task<IReadOnlyList<Candidate>> RunAsync(
        Search search, IReadOnlyList<Candidate> finalists, Spending islands, Func<Proposal, Task<double[]>> score)
    {
        var ranking = await search.PlayOffAsync(finalists, islands, async proposal =>
        {
            if (_round == Scores.Count)
            {
                Scores = Scores.Add(await score(proposal));
            }

            Total = search.Charge(Total ?? islands, proposal);
            Progress = Math.Min(1, (1 - Share) * Total.Value.Simulations / Math.Max(1, islands.Simulations));
            return Scores[_round++];
        });
        Progress = 1;
        return ranking;
    }
}
