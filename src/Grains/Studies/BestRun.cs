namespace Evacuation.Grains.Studies;

/// <summary>A run that scored better in training than all earlier runs of its cell, with its test objectives.</summary>
internal sealed record BestRun(int Round, double Training, IReadOnlyList<double> TestObjectives)
{
    /// <summary>
    /// The best runs, by round, once another run has finished. The order of finishing does not matter, and the last one
    /// listed among the first n rounds is the best of those rounds.
    /// </summary>
    public static List<BestRun> With(IEnumerable<BestRun> bestRuns, BestRun run)
    {
        var kept = new List<BestRun>();
        foreach (var bestRun in bestRuns.Append(run).OrderBy(bestRun => bestRun.Round))
        {
            if (kept.Count == 0 || bestRun.Training < kept[^1].Training)
            {
                kept.Add(bestRun);
            }
        }

        return kept;
    }
}
