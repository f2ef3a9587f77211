using Evacuation.Grains;
using Evacuation.Grains.Faults;

namespace Evacuation.Silo.Jobs;

public sealed partial class JobClient
{
    private const int RunsPerPage = 500;

    /// <summary>The experiment must be completed.</summary>
    public async Task<ExperimentResult> ExperimentResultAsync(string id, CancellationToken cancellation = default)
    {
        var job = Find(id, JobKind.Experiment);
        var record = await job.CallAsync(() => job.Experiment.GetResult(), cancellation);
        var inputs = await job.CallAsync(() => job.Experiment.GetInputs(record.Key), cancellation);
        return new ExperimentResult(record.Status, inputs.ToRequest(), inputs.Version, record.Findings!);
    }

    /// <summary>The study must be completed.</summary>
    /// <param name="runs">How many of each combination's runs to take, if not all that are stored.</param>
    public async Task<StudyResult> StudyResultAsync(
        string id, int? runs = null, CancellationToken cancellation = default)
    {
        var job = Find(id, JobKind.Study);
        var status = await job.CallAsync(CompletedStatusAsync, cancellation);
        var inputs = await job.CallAsync(job.Study.GetInputs, cancellation);
        var design = inputs.ToDesign(Math.Min(runs ?? int.MaxValue, status.Runs / inputs.CellCount()));
        var (records, tests) = (new List<RunRecord>(), new List<double[]>());
        while (design.RunCount() - records.Count is var left and > 0)
        {
            var count = Math.Min(left, RunsPerPage);
            records.AddRange(await job.CallAsync(() => job.Study.GetRuns(records.Count, count), cancellation));
        }

        for (var cell = 0; cell < design.CellCount(); cell++)
        {
            tests.Add(await job.CallAsync(() => job.Study.GetTestObjectives(cell, design.Runs), cancellation));
        }

        return new StudyResult(status, design, records, tests);

        async Task<StudyStatus> CompletedStatusAsync() => await job.Study.GetStatus() switch
        {
            null => throw job.Unknown,
            { State: ExperimentState.Completed } completed => completed,
            var other => throw new JobRefusedException(
                $"It has no results: {other.FinishedRuns:N0} of {other.Runs:N0} runs are done."),
        };
    }
}
