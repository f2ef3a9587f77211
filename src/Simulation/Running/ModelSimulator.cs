using Evacuation.Simulation.Scenarios;

namespace Evacuation.Simulation.Running;

/// <summary>Simulates each scenario under its own model. Keep one for each thread, since it reuses memory.</summary>
public sealed class ModelSimulator : ICrowdSimulator
{
    private ICrowdModel? _model;
    private ICrowdSimulator? _simulator;

    public void Run(
        Scenario scenario,
        ExitCells exits,
        ExitClosure? closure,
        int firstCrowd,
        Span<Outcome> outcomes,
        CancellationToken cancellation = default) =>
        For(scenario).Run(scenario, exits, closure, firstCrowd, outcomes, cancellation);

    public Outcome Replay(
        Scenario scenario,
        ExitCells exits,
        ExitClosure? closure,
        int crowd,
        FrameAction show,
        CancellationToken cancellation = default) =>
        For(scenario).Replay(scenario, exits, closure, crowd, show, cancellation);

    // The one place where a scenario is given its kernel.
    private ICrowdSimulator For(Scenario scenario)
    {
        if (_simulator is null || scenario.Model != _model)
        {
            (_model, _simulator) = (scenario.Model, scenario.Model?.CreateSimulator() ?? new Simulator());
        }

        return _simulator;
    }
}
