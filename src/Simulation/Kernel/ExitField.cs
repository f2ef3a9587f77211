using System.Numerics;
using System.Runtime.CompilerServices;
using Evacuation.Simulation.Grids;
using Evacuation.Simulation.Kernel.State;

namespace Evacuation.Simulation.Kernel;

/// <summary>All that follows from one set of open exit cells. It is worked out once and serves every crowd.</summary>
internal sealed unsafe class ExitField
{
    private readonly StaticField _field = new();
    private readonly PinnedBuffer<double> _exitRows = new();
    private readonly PinnedBuffer<double> _exitColumns = new();
    private readonly PinnedBuffer<byte> _exitBits = new();
    private CellLayout _layout = null!;
    private int _exitCount;

    public CellBitSet Exits { get; private set; }

    public TransitionRule Rule { get; private set; }

    /// <summary>Null unless the flow is limited.</summary>
    public FlowGroups? FlowGroups { get; private set; }

    public void Prepare(Scenario scenario, ExitCells exits)
    {
        _field.Compute(scenario, exits);
        Rule = new TransitionRule(scenario.Settings, _field);
        FlowGroups = scenario.Settings.FlowLimit is null ? null : new FlowGroups(scenario.Grid, exits);

        var layout = _layout = scenario.Layout;
        _exitBits.Reserve(layout.EmptyFloor.Length);
        _exitBits.Slice(0, layout.EmptyFloor.Length).Clear();
        Exits = new CellBitSet((uint*)_exitBits.Start, (uint)layout.PlacesPerCrowd - 1);
        foreach (var cell in exits.Cells)
        {
            Exits.Add(layout.PlaceOf(cell));
        }

        // The last exit is repeated to fill the last vector.
        _exitCount = exits.Count;
        var padded = _exitCount == 0 ? 0 : _exitCount + Vector<double>.Count;
        _exitRows.Reserve(padded);
        _exitColumns.Reserve(padded);
        for (var i = 0; i < padded; i++)
        {
            (_exitRows[i], _exitColumns[i]) = Math.DivRem(
                exits.Cells[Math.Min(i, _exitCount - 1)], scenario.Grid.Columns);
        }
    }

    /// <summary>From a place to the nearest exit cell in a straight line, in metres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceToExit(Scenario scenario, int place)
    {
        if (_exitCount == 0)
        {
            return scenario.Plan.Diagonal;
        }

        Vector<double> row = new(_layout.RowAt(place)), column = new(_layout.ColumnAt(place));
        var squares = new Vector<double>(double.MaxValue);
        for (var i = 0; i < _exitCount; i += Vector<double>.Count)
        {
            Vector<double> up = Vector.Load(_exitRows.Start + i) - row;
            Vector<double> right = Vector.Load(_exitColumns.Start + i) - column;
            squares = Vector.MinNative(squares, up * up + right * right);
        }

        var nearest = squares[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            nearest = double.MinNative(nearest, squares[lane]);
        }

        return Math.Sqrt(nearest) * scenario.Grid.CellSize;
    }
}
