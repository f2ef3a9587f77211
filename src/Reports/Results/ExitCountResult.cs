namespace Evacuation.Reports.Results;

/// <summary>The best placement of one number of exits, beside that of the number before.</summary>
public sealed record ExitCountResult(PlacementResult Result, PlacementResult? Fewer)
{
    public int Exits => Result.Placement.Exits.Count;

    /// <summary>By how much the objective falls.</summary>
    public double? Gain => Fewer?.Criterion.Mean - Result.Criterion.Mean;

    /// <summary>How many more people get out in time.</summary>
    public double? PeopleSaved => Fewer?.Test.NonEvacuees.Mean - Result.Test.NonEvacuees.Mean;
}
