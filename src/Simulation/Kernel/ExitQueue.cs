using System.Runtime.CompilerServices;
using Evacuation.Simulation.Grids;
using Evacuation.Simulation.Kernel.State;

namespace Evacuation.Simulation.Kernel;

/// <summary>
/// People on exit cells. The step in which each will leave is settled as they arrive, first come first served, and
/// their cell stays occupied until that step is over.
/// </summary>
internal sealed class ExitQueue
{
    private readonly PinnedBuffer<Departure> _waiting = new();

    // For each crowd and door, the tick from which the next person may pass.
    private readonly PinnedBuffer<int> _nextFree = new();

    public int Count { get; private set; }

    public ReadOnlySpan<Departure> Waiting => _waiting.Slice(0, Count);

    public void Clear(int people)
    {
        _waiting.Reserve(people);
        Count = 0;
    }

    public void ResetGates(FlowGroups? doors, int crowds)
    {
        var count = crowds * (doors?.Count ?? 0);
        _nextFree.Reserve(count);
        _nextFree.Slice(0, count).Clear();
    }

    /// <summary>Joins the queue at a place's door, and gives the step in which their turn comes.</summary>
    public int TakeTurn(SimulationSettings settings, CellLayout layout, FlowGroups doors, int place, int earliestStep)
    {
        var door = doors.Of(layout.CellAt(place));
        ref var free = ref _nextFree[layout.CrowdAt(place) * doors.Count + door];
        var turn = Math.Max(free, Ticks.StartOf(earliestStep));
        free = Ticks.After(turn, doors.Headway(door, settings));
        return Ticks.StepAt(turn);
    }

    public void Add(Departure departure) => _waiting[Count++] = departure;

    /// <summary>Frees the cells of those who left in this step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Vacate(Occupancy floor, int step)
    {
        var kept = 0;
        for (var i = 0; i < Count; i++)
        {
            if (_waiting[i].Step == step)
            {
                floor.Toggle(_waiting[i].Place);
            }
            else
            {
                _waiting[kept++] = _waiting[i];
            }
        }

        Count = kept;
    }
}

internal readonly record struct Departure(int Person, int Place, int Step);
