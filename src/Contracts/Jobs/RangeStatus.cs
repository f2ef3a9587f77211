using Evacuation.Grains;

namespace Evacuation.Contracts.Jobs;

/// <summary>Where a range of counts stands. It is one experiment for each number of exits.</summary>
/// <param name="Id">Those of its experiments, joined with <c>+</c>.</param>
/// <param name="Experiments">Fewest exits first. Any that have been deleted are left out.</param>
public sealed record RangeStatus(
    string Id, ExperimentState State, DateTimeOffset Created, IReadOnlyList<ExperimentStatus> Experiments) : IJobStatus
{
    public double Progress => Experiments.Select(one => one.Progress).DefaultIfEmpty().Average();

    /// <summary>The longest of its experiments', which run side by side.</summary>
    public TimeSpan Elapsed => Experiments.Select(one => one.Elapsed).DefaultIfEmpty().Max();

    public string? Failure { get; init; }

    public string? Waiting { get; init; }
}
