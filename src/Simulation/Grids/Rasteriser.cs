using Evacuation.Simulation.Settings;

namespace Evacuation.Simulation.Grids;

/// <summary>Finds the cells that a shape overlaps with positive area. Touching an edge is no overlap.</summary>
internal readonly struct Rasteriser(int rows, int columns, double cellSize)
{
    /// <summary>Takes a span of cells in one row. Spans may repeat cells.</summary>
    public delegate void SpanAction(int firstCell, int count);

    public void Cover(Shape shape, SpanAction take)
    {
        switch (shape)
        {
            case Rectangle { Width: > 0, Height: > 0 } rectangle:
                CoverRectangle(rectangle, take);
                break;
            case Circle { Radius: > 0 } circle:
                CoverCircle(InCells(circle.Centre), circle.Radius / cellSize, take);
                break;
            case Polygon polygon when HasArea(polygon):
                (Point, Point)[] edges = [.. polygon.Map(InCells).Edges];
                CoverEdges(edges, take);
                CoverInside(edges, 0, take);
                break;
        }
    }

    /// <summary>Finds only the cells whose centres the shape holds.</summary>
    public void CoverCentres(Shape shape, SpanAction take)
    {
        if (shape is not Circle circle)
        {
            CoverInside([.. Polygon.Of(shape)!.Map(InCells).Edges], 0.5, take);
            return;
        }

        var (centre, radius) = (InCells(circle.Centre), circle.Radius / cellSize);
        var (first, end) = RowsBetween(centre.Y - radius + 0.5, centre.Y + radius - 0.5);
        for (var row = first; row < end; row++)
        {
            var reach = Math.Sqrt(Math.Max(0, radius * radius - (row + 0.5 - centre.Y) * (row + 0.5 - centre.Y)));
            CoverSpan(row, centre.X - reach + 0.5, centre.X + reach - 0.5, take);
        }
    }

    private static bool HasArea(Polygon polygon)
    {
        var a = polygon.Points[0];
        var b = polygon.Points.MaxBy(a.DistanceTo);
        return polygon.Points.Any(p => Math.Abs((b.X - a.X) * (p.Y - a.Y) - (b.Y - a.Y) * (p.X - a.X)) > 1e-12);
    }

    private static double XAt(Point a, Point b, double y) => a.X + (b.X - a.X) * (y - a.Y) / (b.Y - a.Y);

    private void CoverRectangle(Rectangle rectangle, SpanAction take)
    {
        var (left, bottom) = InCells(rectangle.BottomLeft);
        var (first, end) = RowsBetween(bottom, bottom + rectangle.Height / cellSize);
        for (var row = first; row < end; row++)
        {
            CoverSpan(row, left, left + rectangle.Width / cellSize, take);
        }
    }

    private void CoverCircle(Point centre, double radius, SpanAction take)
    {
        var (first, end) = RowsBetween(centre.Y - radius, centre.Y + radius);
        for (var row = first; row < end; row++)
        {
            var rise = Math.Clamp(centre.Y, row, row + 1) - centre.Y;
            var reach = Math.Sqrt(radius * radius - rise * rise);
            CoverSpan(row, centre.X - reach, centre.X + reach, take);
        }
    }

    // A cell overlaps a polygon if an edge cuts through it, or else if its centre is inside.
    private void CoverEdges((Point From, Point To)[] edges, SpanAction take)
    {
        foreach (var (a, b) in edges)
        {
            double low = Math.Min(a.Y, b.Y), high = Math.Max(a.Y, b.Y);
            var (first, end) = RowsBetween(low, high);
            for (var row = first; row < end; row++)
            {
                var (enters, leaves) = low == high
                    ? (a.X, b.X)
                    : (XAt(a, b, Math.Max(low, row)), XAt(a, b, Math.Min(high, row + 1)));
                CoverSpan(row, Math.Min(enters, leaves), Math.Max(enters, leaves), take);
            }
        }
    }

    // Takes the cells that the middle line of each row passes through, between ends that are drawn in by the inset.
    private void CoverInside((Point From, Point To)[] edges, double inset, SpanAction take)
    {
        var (first, end) = RowsBetween(edges.Min(edge => edge.From.Y), edges.Max(edge => edge.From.Y));
        var crossings = new List<double>();
        for (var row = first; row < end; row++)
        {
            crossings.Clear();
            var y = row + 0.5;
            foreach (var (from, to) in edges)
            {
                if (to.Y <= y != from.Y <= y)
                {
                    crossings.Add(XAt(from, to, y));
                }
            }

            crossings.Sort();
            for (var i = 0; i < crossings.Count; i += 2)
            {
                CoverSpan(row, crossings[i] + inset, crossings[i + 1] - inset, take);
            }
        }
    }

    private void CoverSpan(int row, double left, double right, SpanAction take)
    {
        int first = Math.Max(0, Rounding.Floor(left)), end = Math.Min(columns, Rounding.Ceiling(right));
        if (first < end)
        {
            take(row * columns + first, end - first);
        }
    }

    private (int First, int End) RowsBetween(double bottom, double top) =>
        (Math.Max(0, Rounding.Floor(bottom)), Math.Min(rows, Rounding.Ceiling(top)));

    private Point InCells(Point point) => new(point.X / cellSize, point.Y / cellSize);
}
