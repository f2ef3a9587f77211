using Evacuation.Grains.Messages;

namespace Evacuation.Grains.Studies;

/// <summary>A study's progress. Its size does not depend on the number of runs.</summary>
/// <param name="Stages">The runs for each cell, as first asked for and after each extension.</param>
/// <param name="Started">How many runs have been started. They have all finished, but for the open ones.</param>
/// <param name="Open">The runs that may have an experiment.</param>
internal sealed record StudyRecord(
    StudyStatus Status, int Cells, IReadOnlyList<int> Stages, int Started, IReadOnlyList<int> Open)
    : IJobRecord<StudyRecord, StudyStatus>
{
    public const string Kind = "study";

    /// <summary>The runs that were open when the study was cut short. They keep their experiments.</summary>
    public IReadOnlyList<int> Suspended { get; init; } = [];

    /// <summary>The most runs that the study had before it was cut short. Any of them may be stored.</summary>
    public int FormerRuns { get; init; }

    /// <summary>
    /// With so many runs for each cell. Fewer change the order in which they start, so the count starts again, and
    /// passes quickly over the runs that are stored.
    /// </summary>
    public StudyRecord Resized(int runs) => runs >= Stages[^1]
        ? this with { Stages = [.. Stages.Union([runs])], Status = Status with { Runs = Cells * runs } }
        : new(Status with { Runs = Cells * runs, FinishedRuns = 0, Evaluations = 0 }, Cells, [runs], 0, [])
        {
            Suspended = [.. Suspended.Union(Open)],
            FormerRuns = Math.Max(FormerRuns, Status.Runs),
        };

    /// <summary>
    /// The run that starts at a given turn. A stage goes cell by cell, so that like runs share the score cache.
    /// </summary>
    public int RunAtTurn(int turn)
    {
        var before = Stages.LastOrDefault(runs => runs * Cells <= turn);
        var (cell, round) = Math.DivRem(turn - before * Cells, Stages.First(runs => runs > before) - before);
        return (before + round) * Cells + cell;
    }

    public StudyRecord With(JobState state) => this with
    {
        Status = Status with
        {
            State = state.State,
            Elapsed = state.Elapsed,
            Failure = state.Failure,
            Waiting = state.Waiting,
        },
    };
}
