using Evacuation.Simulation.Kernel.State;

namespace Evacuation.Simulation.Kernel;

/// <summary>Follows one crowd past its time limit, and tells when those inside have stopped making progress.</summary>
/// <param name="distances">From each cell to the exits that stay open.</param>
internal sealed class StallDetector(
    SimulationSettings settings, PackedCrowd crowd, double[] distances, ExitClosure? closure)
{
    /// <summary>A crowd has stalled once even its slowest has had this many moves, and nobody has gained.</summary>
    private const int StallMoves = 200;

    /// <summary>For each person inside, the cell nearest to an exit that they have stood on since the limit.</summary>
    private readonly List<(int Person, int NearestCell)> _inside = [];

    private readonly int _closingStep = closure is null ? 0 : settings.StepsIn(closure.Time);
    private int _lastProgress;

    public IReadOnlyList<(int Person, int NearestCell)> Inside => _inside;

    /// <summary>How many were inside at the time limit.</summary>
    public int NonEvacuees { get; private set; }

    /// <summary>The last step that was observed.</summary>
    public int Step { get; private set; }

    public bool HasStalled { get; private set; }

    /// <summary>Whether someone has a way out, and either walks or already stands on an exit.</summary>
    public bool CanLeave(int person, int cell) =>
        double.IsFinite(distances[cell]) && (crowd.Speed[person] > 0 || distances[cell] == 0);

    /// <summary>The first call must be for the step of the time limit, or for an empty floor.</summary>
    public void Observe(int step, ReadOnlySpan<int> cells)
    {
        if (NonEvacuees == 0)
        {
            for (var person = 0; person < cells.Length; person++)
            {
                if (cells[person] >= 0)
                {
                    _inside.Add((person, cells[person]));
                }
            }

            (NonEvacuees, _lastProgress) = (_inside.Count, step);
        }

        // Progress is the whole crowd's, since someone at the back of a queue gains nothing for a long time.
        var (kept, slowest, lastReady) = (0, int.MaxValue, _closingStep);
        for (var i = 0; i < _inside.Count; i++)
        {
            var (person, nearest) = _inside[i];
            var cell = cells[person];
            if (cell < 0 || distances[cell] == 0 || distances[cell] < distances[nearest])
            {
                (nearest, _lastProgress) = (cell, step);
            }

            if (cell < 0)
            {
                continue;
            }

            _inside[kept++] = (person, nearest);
            if (CanLeave(person, nearest))
            {
                slowest = Math.Min(slowest, Math.Max(1, crowd.Speed[person]));
                lastReady = Math.Max(lastReady, Ticks.StepAt(crowd.Ready[person]));
            }
        }

        _inside.RemoveRange(kept, _inside.Count - kept);
        var window = (long)StallMoves * (1 << CounterRng.SpeedBits) / slowest;
        (Step, HasStalled) = (step, slowest == int.MaxValue || step > Math.Max(_lastProgress, lastReady) + window);
    }
}
