namespace Evacuation.Optimization.Racing;

/// <summary>
/// How an island spreads its budget: equally over rounds, on ever fewer placements and so ever more crowds.
/// </summary>
internal sealed class RacingSchedule
{
    /// <summary>How many times the population the first race has.</summary>
    private const int FirstRaceFactor = 6;

    // The crowds of a generation's first round. A smaller budget shrinks the races, and a larger one adds generations.
    private const int MinCrowds = 3;
    private const int MaxCrowds = 500;

    private readonly int _population;
    private readonly long _generations;

    /// <param name="budget">In samples, each of which is one placement on one crowd.</param>
    public RacingSchedule(long budget, SearchSettings settings)
    {
        (Budget, _population) = (budget, settings.PopulationSize);
        RoundsPerGeneration = (int)Math.Clamp(budget / (4 * MinCrowds), 1, settings.RaceRounds);

        // A larger budget is split evenly between more generations and more crowds. Math.Cbrt differs between
        // platforms.
        _generations = Math.Max(1, budget / ((long)MaxCrowds * _population * RoundsPerGeneration));
        while (8.0 * (_generations + 1) * (_generations + 1) * (_generations + 1) <= budget)
        {
            _generations++;
        }
    }

    public long Budget { get; }

    public int RoundsPerGeneration { get; }

    public long Rounds => _generations * RoundsPerGeneration;

    /// <summary>0 in the first generation, and 1 in the last.</summary>
    public double ProgressAt(long generation) => generation / Math.Max(1.0, _generations - 1);

    /// <summary>How many start a generation's race.</summary>
    public int Starters(long generation)
    {
        var places = _population / (ProgressAt(generation) + (1 - ProgressAt(generation)) / FirstRaceFactor);
        return (int)Math.Max(1, Math.Min(places, Budget / Rounds / MinCrowds));
    }

    /// <summary>
    /// How many go on after a round: half each time, down to the quarter that breeds the next generation.
    /// </summary>
    public int Survivors(long round, int running)
    {
        var (generation, inGeneration) = Math.DivRem(round, RoundsPerGeneration);
        var parents = Math.Max(1, Starters(generation) / 4);
        return inGeneration == RoundsPerGeneration - 1 ? parents : Math.Max(parents, Race.Half(running));
    }
}
