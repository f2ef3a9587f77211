using Evacuation.Simulation.Grids;

namespace Evacuation.Simulation.Surveys;

/// <summary>
/// Finds the doors and aisles that are open in a drawing but closed in its grid. A flood fill on a finer lattice starts
/// from each open cell beside a wall, over the floor that the grid lost. Where two fills meet whose cells are far apart
/// in the grid, a passage is closed.
/// </summary>
internal sealed class ClosedPassageFinder
{
    /// <summary>Half the narrowest gap that counts as a passage, in metres.</summary>
    private const double HalfPassageWidth = 0.14;

    private const double FineStep = 0.1;
    private const int LongestDetour = 4;
    private const double SamePlace = 1.5;
    private const int MaxPlaces = 1000;

    /// <summary>Bounds the time and memory taken on a vast plan, of which only a part is then examined.</summary>
    private const int MaxPoints = 3_000_000;

    private static readonly double[] Sizes = [1, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1];
    private static readonly (int X, int Y)[] Steps =
        [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

    private readonly Grid _grid;
    private readonly Neighbourhood _movement;

    /// <summary>The fine points along a cell's side. It is odd, so that one is at the centre.</summary>
    private readonly int _fine;

    /// <summary>The open cell that reached each fine point first, or −1 where nobody could stand.</summary>
    private readonly Dictionary<(int X, int Y), int> _owners = [];

    private readonly Queue<(int X, int Y)> _queue = [];
    private readonly HashSet<(int, int)> _compared = [];

    private ClosedPassageFinder(Plan plan, double cellSize, Neighbourhood movement)
    {
        // With no obstacles, since what they close is closed on purpose.
        _grid = new Grid(plan with { Obstacles = [] }, cellSize);
        _movement = movement;
        _fine = Math.Clamp((int)Math.Round(cellSize / FineStep) | 1, 3, 15);
    }

    public static IReadOnlyList<Point> In(Plan plan, double cellSize, Neighbourhood movement)
    {
        var places = new List<Point>();
        var found = new ClosedPassageFinder(plan, cellSize, movement).Find();
        foreach (var place in found.TakeWhile(_ => places.Count < MaxPlaces))
        {
            if (!places.Exists(other => other.DistanceTo(place) < SamePlace))
            {
                places.Add(place);
            }
        }

        return places;
    }

    /// <summary>The largest round cell size below the given one that closes nothing, if the limits allow one.</summary>
    public static double? SizeThatKeepsAllOpen(Plan plan, double cellSize, Neighbourhood movement) => Sizes
        .Where(size => size < cellSize && Grid.SizeError(plan, size) is null)
        .Cast<double?>()
        .FirstOrDefault(size => !new ClosedPassageFinder(plan, size!.Value, movement).Find().Any());

    private IEnumerable<Point> Find()
    {
        var rim = Enumerable.Range(0, _grid.Cells).Where(IsRim).ToHashSet();
        foreach (var cell in rim.Order().TakeWhile(_ => _owners.Count < MaxPoints / 2))
        {
            var (row, column) = Math.DivRem(cell, _grid.Columns);
            var centre = (column * _fine + _fine / 2, row * _fine + _fine / 2);
            for (var i = 0; i < _fine * _fine; i++)
            {
                Claim((column * _fine + i % _fine, row * _fine + i / _fine), centre, cell);
            }
        }

        while (_owners.Count < MaxPoints && _queue.TryDequeue(out var at))
        {
            var owner = _owners[at];
            foreach (var (x, y) in Steps)
            {
                var next = (at.X + x, at.Y + y);
                if (_owners.TryGetValue(next, out var rival))
                {
                    if (rival > owner && !_compared.Contains((owner, rival)) && IsClear(at, next)
                        && _compared.Add((owner, rival)) && !AreNear(owner, rival))
                    {
                        yield return Place(next);
                    }
                }
                else if (CellOf(next) is { } cell && (_grid.IsBlocked(cell) || rim.Contains(cell)))
                {
                    Claim(next, at, owner);
                }
            }
        }
    }

    private void Claim((int X, int Y) point, (int X, int Y) from, int owner)
    {
        if (_grid.Walls!.HasWallWithin(HalfPassageWidth, Place(point)))
        {
            _owners[point] = -1;
        }
        else if (IsClear(from, point))
        {
            _owners[point] = owner;
            _queue.Enqueue(point);
        }
    }

    private bool IsRim(int cell)
    {
        if (_grid.IsBlocked(cell))
        {
            return false;
        }

        var (row, column) = Math.DivRem(cell, _grid.Columns);
        return !Array.TrueForAll(Steps, step => _grid.IsOpen(row + step.Y, column + step.X));
    }

    private bool AreNear(int cell, int other)
    {
        HashSet<int> reached = [cell];
        var longest = LongestDetour * (_movement == Neighbourhood.Moore ? 1 : 2);
        for (var steps = 0; steps < longest && !reached.Contains(other); steps++)
        {
            reached.UnionWith([.. reached.SelectMany(at => _grid.OpenNeighbours(at, _movement))]);
        }

        return reached.Contains(other);
    }

    private bool IsClear((int X, int Y) from, (int X, int Y) to) => !_grid.Walls!.Separates(Place(from), Place(to));

    private int? CellOf((int X, int Y) point) =>
        (uint)point.X < _grid.Columns * _fine && (uint)point.Y < _grid.Rows * _fine
            ? point.Y / _fine * _grid.Columns + point.X / _fine
            : null;

    private Point Place((int X, int Y) point) =>
        (new Point((point.X + 0.5) / _fine, (point.Y + 0.5) / _fine) + FloorRaster.Nudge) * _grid.CellSize;
}
