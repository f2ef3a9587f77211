namespace Evacuation.Optimization.Racing;

/// <summary>A placement in a race, and all that is known of it. This is a stored format.</summary>
/// <param name="Positions">In ascending order.</param>
/// <param name="Level">What it is expected to score on the crowds of the latest round.</param>
/// <param name="Crowds">How many crowds that rests on.</param>
internal sealed record RaceCandidate(double[] Positions, double Level, long Crowds)
{
    /// <summary>Adds a placement to a race's candidates, unless it is in it already.</summary>
    public static void AddDistinct(List<RaceCandidate> field, double[] positions)
    {
        double[] sorted = [.. positions.Order()];
        if (!field.Exists(candidate => candidate.Positions.AsSpan().SequenceEqual(sorted)))
        {
            field.Add(new RaceCandidate(sorted, 0, 0));
        }
    }
}
