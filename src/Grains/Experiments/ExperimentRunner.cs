using System.Diagnostics;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Grains;

/// <summary>The course of an experiment: admission, the islands, the play-off, and the test of the winner.</summary>
/// <param name="readInputs">Takes the record's key.</param>
/// <param name="move">Moves the grain to one of the silos.</param>
internal sealed class ExperimentRunner(
    GrainId grain,
    Slot<ExperimentRecord> slot,
    Func<string, Task<Inputs>> readInputs,
    Action<SuitableSilos> move,
    JobServices services,
    Runs runs,
    Scorer scorer,
    Metrics metrics,
    ExperimentGauges gauges) : JobRunner<ExperimentRecord, ExperimentStatus>(grain, slot, services)
{
    private readonly Scoreboard _board = new(slot.Value!.Islands, new PlayOffLedger(slot.Value!.PlayOff));
    private AdmissionRequest? _admission;
    private Run? _run;
    private Activity? _span;

    protected override ExperimentRecord Latest => Record.Findings is { } findings
        ? Record with
        {
            Status = Record.Status with
            {
                Progress = 1,
                Evaluations = findings.Evaluations,
                Simulations = findings.Simulations,
                Best = findings.Winner,
            },
        }
        : Record with { Status = _board.Update(Record.Status), PlayOff = _board.PlayOff.Scores };

    protected override string? Waiting => _admission?.Waiting ?? _board.Waiting ?? _run?.Retry.Stall;

    private Archipelago Islands => new(Services.Grains, Retry, Record.Run, Record.Islands);

    public override async Task RunAsync(CancellationToken cancellation)
    {
        using var span = _span = Traces.StartExperiment(Record.Status.Id);
        try
        {
            await base.RunAsync(cancellation);
        }
        finally
        {
            gauges.Remove(_board);
            _run = null;
        }
    }

    public override async Task EndAsync(ExperimentState state, string? failure = null)
    {
        _span?.SetStatus(failure is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error, failure);
        await base.EndAsync(state, failure);
        metrics.Ended(state);
    }

    protected override async Task WorkAsync(CancellationToken cancellation)
    {
        if (Record.Findings is null)
        {
            var inputs = await Retry.RunAsync(Names.Operations.Storage, () => readInputs(Record.Run), cancellation);
            gauges.Add(_board, inputs.Listed ? Record.Status.Id : null);
            var silos = await Task.Run(() => inputs.SilosIn(Services.Directory), cancellation);
            _admission = new AdmissionRequest(Record.Status.Id, silos, Services.Grains, Retry, () => move(silos));
            var findings = await _admission.RunAsync(() => SearchAsync(inputs, cancellation), cancellation);
            Record = Latest with { Findings = findings };
            await SaveAsync(cancellation);
        }

        await Islands.DiscardAsync(cancellation);
    }

    protected override Task StopPartsAsync() => Islands.StopAsync();

    private async Task<Findings> SearchAsync(Inputs inputs, CancellationToken cancellation)
    {
        var run = _run =
            await Retry.RunAsync(Names.Operations.Supervision, () => runs.GetAsync(Record.Run), cancellation);
        var (search, perimeter, trace) = (run.Search, run.Search.Scenario.Perimeter, _span?.Id);
        Record = Record with { Islands = search.Islands };
        _board.Begin(search);
        await Islands.RunAsync(_board, run.Silos, trace, cancellation);
        var ranking = await _board.PlayOff.RunAsync(
            search,
            [.. _board.Reports.SelectMany(report => report.Finalists!)],
            new Spending(_board.Evaluations, _board.Simulations),
            proposal => scorer.ScoreAsync(run, proposal, trace, cancellation));
        Candidate[] finalists =
            [.. ranking.Select(one => one with { Positions = [.. one.Positions.Select(perimeter.Round).Order()] })];
        var verdict =
            await Verdict.OfAsync(search, finalists, test => scorer.SimulateAsync(run, test, trace, cancellation));
        return new Findings(
            finalists[0],
            OutcomeSummary.Of(verdict.Outcomes),
            _board.Evaluations,
            _board.Simulations,
            [.. finalists.Take(Candidate.ShortlistLength)],
            [.. _board.Reports.Select(report => report.History!)],
            inputs.KeepTestObjectives ? [.. verdict.Outcomes.Select(outcome => outcome.Objective)] : null)
        {
            Losses = verdict.Losses,
            Alternatives = verdict.Alternatives,
        };
    }
}
