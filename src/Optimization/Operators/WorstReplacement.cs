namespace Evacuation.Optimization.Operators;

internal static class WorstReplacement
{
    /// <summary>
    /// Puts arrivals in the places of the worst. If they are too many, only their best get in, and the island's own
    /// best stays.
    /// </summary>
    public static Candidate[] Apply(IReadOnlyList<Candidate> ranked, IReadOnlyList<Candidate> arrivals)
    {
        var places = Math.Min(arrivals.Count, ranked.Count - 1);
        return [.. ranked.Take(ranked.Count - places), .. Candidate.Rank(arrivals).Take(places)];
    }
}
