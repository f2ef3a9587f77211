using Evacuation.Simulation;

namespace Evacuation.Grains.Evaluators;

/// <summary>
/// One thread's simulator. Its buffers only grow, so it is replaced once the plan that they grew for has gone.
/// </summary>
internal sealed class ReusedSimulator(Func<Simulate> newSimulator)
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromSeconds(2);

    private Simulate? _simulate;
    private long _largest, _largestSeen;

    public void Run(
        Scenario scenario, ExitCells exits, int firstCrowd, Span<Outcome> outcomes, CancellationToken cancellation)
    {
        var size = scenario.Grid.Cells + 10L * scenario.People.Max;
        var isLarge = 2 * size > _largest;
        if (!isLarge && Environment.TickCount64 - _largestSeen > KeptFor.TotalMilliseconds)
        {
            Release();
        }

        _largest = Math.Max(_largest, size);
        (_simulate ??= newSimulator())(scenario, exits, firstCrowd, outcomes, cancellation);
        _largestSeen = 2 * size > _largest ? Environment.TickCount64 : _largestSeen;
    }

    public void Release() => (_simulate, _largest) = (null, 0);
}
