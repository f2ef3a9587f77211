using Evacuation.Plans.Model;

namespace Evacuation.Simulation;

/// <summary>An unbroken length of outer wall, with the building on its left. It may be a whole ring.</summary>
public sealed class WallRun
{
    private const double Negligible = 1e-9;

    private readonly double[] _starts;

    public WallRun(IReadOnlyList<Point> points)
    {
        Points = points;
        _starts = new double[points.Count];
        for (var i = 1; i < points.Count; i++)
        {
            _starts[i] = _starts[i - 1] + points[i - 1].DistanceTo(points[i]);
        }
    }

    public IReadOnlyList<Point> Points { get; }

    public double Length => _starts[^1];

    public bool IsRing => Points[0] == Points[^1];

    /// <summary>The straight pieces between two distances along the run. A ring carries on past its start.</summary>
    internal List<WallStretch> Between(double from, double to)
    {
        var stretches = new List<WallStretch>(1);
        var edges = Points.Count - 1;
        var found = _starts.AsSpan(0, edges).BinarySearch(from);
        var edge = found >= 0 ? found : ~found - 1;
        for (var start = _starts[edge]; start < to && (IsRing || edge < edges); edge++)
        {
            Point a = Points[edge % edges], b = Points[edge % edges + 1];
            var wall = new WallStretch(OuterWall.Facing((b - a).Left), a, b);
            double first = Math.Max(from - start, 0), last = Math.Min(to - start, wall.Length);
            if (last - first > Negligible)
            {
                stretches.Add(wall with { From = wall.At(first), To = wall.At(last) });
            }

            start += wall.Length;
        }

        return stretches;
    }
}

/// <summary>A straight piece of the outer wall.</summary>
/// <param name="Wall">The side of the plan that it faces most: bottom, right, top or left.</param>
public readonly record struct WallStretch(string Wall, Point From, Point To)
{
    public double Length => From.DistanceTo(To);

    // To the nanometre, so that coordinates print as 33.1 and not as 33.099999999999994.
    internal Point At(double distance) => new(
        Math.Round(From.X + (To.X - From.X) / Length * distance, 9),
        Math.Round(From.Y + (To.Y - From.Y) / Length * distance, 9));
}
