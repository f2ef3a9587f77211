namespace Evacuation.Simulation.Grids;

/// <summary>Exit cells that touch make one door, whose width limits the flow through it.</summary>
internal sealed class FlowGroups
{
    private readonly ExitCells _exits;
    private readonly int[] _groupOf;
    private readonly List<double> _widths = [];

    public FlowGroups(Grid grid, ExitCells exits)
    {
        _exits = exits;
        _groupOf = new int[exits.Count];
        Array.Fill(_groupOf, -1);
        for (var i = 0; i < exits.Count; i++)
        {
            if (_groupOf[i] < 0)
            {
                _widths.Add(WidthInCells(grid, Claim(grid, i)) * grid.CellSize);
            }
        }
    }

    public int Count => _widths.Count;

    /// <summary>Of all the doors together, in metres.</summary>
    public double Width => _widths.Sum();

    public int Of(int exitCell) => _groupOf[_exits.Cells.BinarySearch(exitCell)];

    /// <summary>The steps that must pass between one person and the next.</summary>
    public double Headway(int door, SimulationSettings settings) =>
        settings.FlowLimit is { } flow ? 1 / (flow * _widths[door] * settings.TimeStep) : 0;

    // A full rectangle of cells is as wide as its longer side. A slanting or bent door is measured from end to end.
    private static double WidthInCells(Grid grid, List<int> cells)
    {
        double rows = cells.Max() / grid.Columns - cells.Min() / grid.Columns;
        double columns = cells.Max(cell => cell % grid.Columns) - cells.Min(cell => cell % grid.Columns);
        var full = cells.Count == (rows + 1) * (columns + 1);
        return 1 + (full ? Math.Max(rows, columns) : Math.Sqrt(rows * rows + columns * columns));
    }

    private List<int> Claim(Grid grid, int first)
    {
        List<int> cells = [_exits.Cells[first]];
        _groupOf[first] = Count;
        for (var i = 0; i < cells.Count; i++)
        {
            foreach (var neighbour in grid.OpenNeighbours(cells[i], Neighbourhood.Moore))
            {
                if (_exits.Cells.BinarySearch(neighbour) is >= 0 and var index && _groupOf[index] < 0)
                {
                    _groupOf[index] = Count;
                    cells.Add(neighbour);
                }
            }
        }

        return cells;
    }
}
