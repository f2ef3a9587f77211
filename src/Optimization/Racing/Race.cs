using System.Text.Json.Serialization;
using Evacuation.Optimization.Placements;

namespace Evacuation.Optimization.Racing;

/// <summary>
/// Ranks placements by paired comparison: they run the same crowds, so only their differences count. This is a stored
/// format.
/// </summary>
/// <param name="Field">The candidates still in the race, best first.</param>
/// <param name="Dropped">The best eliminated candidates that differ from the leader, kept as alternatives.</param>
internal sealed record Race(RaceCandidate[] Field, RaceCandidate[] Dropped)
{
    /// <summary>About the objective's standard deviation over crowds, as a share of its mean.</summary>
    private const double Noise = 0.5;

    [JsonIgnore]
    public Candidate[] Ranking =>
        [.. Field.Concat(Dropped).Select(
            candidate => new Candidate(candidate.Positions, Math.Max(0, candidate.Level)))];

    /// <summary>Never fewer than can be compared.</summary>
    public static int Half(int running) => Math.Max(2, (running + 1) / 2);

    /// <summary>Adds a round's mean scores, in the order of <see cref="Field"/>, to what is known.</summary>
    public Race After(IReadOnlyList<double> scores, int crowds)
    {
        // How much harder these crowds are than the last, measured on the candidates that were scored on both.
        double sum = 0, weights = 0;
        foreach (var (candidate, score) in Field.Zip(scores))
        {
            var weight = candidate.Crowds / (double)(candidate.Crowds + crowds);
            sum += weight * (score - candidate.Level);
            weights += weight;
        }

        var harder = weights > 0 ? sum / weights : 0;
        var field = Field.Zip(scores, (candidate, score) => new RaceCandidate(
            candidate.Positions,
            ((candidate.Level + harder) * candidate.Crowds + score * crowds) / (candidate.Crowds + crowds),
            candidate.Crowds + crowds));
        return new Race(
            [.. field.OrderBy(candidate => candidate.Level)],
            [.. Dropped.Select(candidate => candidate with { Level = candidate.Level + harder })]);
    }

    /// <summary>Eliminates all but the best.</summary>
    public Race Cut(int places, PlacementSimilarity similarity)
    {
        // By an upper confidence bound, or a lucky score on a few crowds would displace a good one on many.
        var rest = Field.Skip(places).Concat(Dropped).OrderBy(one => one.Level * (1 + Noise / Math.Sqrt(one.Crowds)));
        return new Race(
            [.. Field.Take(places)], [.. similarity.Dissimilar(rest, [Field[0]], one => one.Positions).Take(
                PlacementSimilarity.MaxAlternatives)]);
    }
}
