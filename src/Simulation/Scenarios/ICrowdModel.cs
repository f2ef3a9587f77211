namespace Evacuation.Simulation.Scenarios;

/// <summary>A way for people to move. Searches and reports simulate through this, and know no kernel.</summary>
public interface ICrowdModel
{
    ICrowdSimulator CreateSimulator();
}

/// <summary>
/// Simulates crowds, on one thread at a time. A crowd's outcome must depend only on the scenario, the exits and the
/// crowd's number: not on the machine, on earlier calls, or on which crowds run with it.
/// </summary>
public interface ICrowdSimulator
{
    /// <summary>Simulates one crowd for each element of <paramref name="outcomes"/>, from the first crowd on.</summary>
    void Run(
        Scenario scenario,
        ExitCells exits,
        ExitClosure? closure,
        int firstCrowd,
        Span<Outcome> outcomes,
        CancellationToken cancellation = default);

    /// <summary>Shows, step by step, the very evacuation that <see cref="Run"/> scores for a crowd.</summary>
    Outcome Replay(
        Scenario scenario,
        ExitCells exits,
        ExitClosure? closure,
        int crowd,
        FrameAction show,
        CancellationToken cancellation = default);
}
