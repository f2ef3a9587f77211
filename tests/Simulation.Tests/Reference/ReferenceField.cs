namespace Evacuation.Simulation.Tests;

/// <summary>The static field by the book: Dijkstra's algorithm with a heap.</summary>
internal sealed class ReferenceField
{
    private readonly Grid _grid;
    private readonly double _longest;

    public ReferenceField(Grid grid, ExitCells exits, Neighbourhood neighbourhood)
    {
        _grid = grid;
        Paths = ShortestPaths(grid, exits, neighbourhood);
        _longest = Paths.Where(double.IsFinite).Append(1).Max();
    }

    /// <summary>SP of each cell, in cells; infinite where there is no path.</summary>
    public double[] Paths { get; }

    public bool HasPath(int cell) => double.IsFinite(Paths[cell]);

    /// <summary>SF: 1 on an exit, and 0 farthest from one.</summary>
    public double Value(int cell) => 1 - Paths[cell] / _longest;

    /// <summary>How much nearer an exit a step leads, for each unit of its length.</summary>
    public double Slope(int from, int to) =>
        (Paths[from] - Paths[to]) / (_grid.AreDiagonal(from, to) ? Math.Sqrt(2) : 1);

    private static double[] ShortestPaths(Grid grid, ExitCells exits, Neighbourhood neighbourhood)
    {
        var paths = new double[grid.Cells];
        Array.Fill(paths, double.PositiveInfinity);

        // Counting the two kinds of step keeps equal distances equal, which summing them in any order would not.
        var queue = new PriorityQueue<(int Cell, int Straight, int Diagonal), double>();
        foreach (var exit in exits.Cells)
        {
            paths[exit] = 0;
            queue.Enqueue((exit, 0, 0), 0);
        }

        while (queue.TryDequeue(out var at, out var reached))
        {
            foreach (var next in reached > paths[at.Cell] ? [] : grid.OpenNeighbours(at.Cell, neighbourhood))
            {
                var (straight, diagonal) = grid.AreDiagonal(at.Cell, next)
                    ? (at.Straight, at.Diagonal + 1)
                    : (at.Straight + 1, at.Diagonal);
                var distance = straight + diagonal * Math.Sqrt(2);
                if (distance < paths[next])
                {
                    paths[next] = distance;
                    queue.Enqueue((next, straight, diagonal), distance);
                }
            }
        }

        return paths;
    }
}
