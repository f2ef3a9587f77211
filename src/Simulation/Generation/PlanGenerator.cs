namespace Evacuation.Simulation;

public enum ObstacleDensity
{
    Low,
    Mid,
    High,
}

/// <summary>Random plans of the kind that the paper's experiment used.</summary>
public static class PlanGenerator
{
    private const double CellSize = 0.5;
    private const int GapInCells = 2;
    private const int MissesWhenFull = 1000;

    public static Plan Generate(ObstacleDensity density, long seed)
    {
        var random = new RandomStream(seed, "plan", (long)density);
        var (fewest, most) = density switch
        {
            ObstacleDensity.Low => (20, 30),
            ObstacleDensity.Mid => (50, 75),
            _ => (100, 150),
        };
        int columns = random.NextInt(80, 100), rows = random.NextInt(40, 60), count = random.NextInt(fewest, most);

        var boxes = new List<Box>();
        for (var misses = 0; boxes.Count < count;)
        {
            var box = Draw(random, rows, columns);
            if (boxes.TrueForAll(box.IsClearOf))
            {
                boxes.Add(box);
                misses = 0;
            }
            else if (++misses % MissesWhenFull == 0)
            {
                // Large early obstacles have filled the plan, so the largest makes way for smaller ones.
                boxes.Remove(boxes.MaxBy(other => (other.Width + GapInCells) * (other.Height + GapInCells)));
            }
        }

        return new Plan(columns * CellSize, rows * CellSize)
        {
            Obstacles = [.. boxes.Select((box, i) => new Feature(box.InMetres(), $"obstacle {i + 1}"))],
        };
    }

    private static Box Draw(RandomStream random, int rows, int columns)
    {
        var width = random.NextInt(1, random.NextInt(2) == 0 ? 2 : 25);
        var height = random.NextInt(1, Math.Max(1, rows / (2 * width)));
        return new Box(random.NextInt(0, columns - width), random.NextInt(0, rows - height), width, height);
    }

    private readonly record struct Box(int X, int Y, int Width, int Height)
    {
        public bool IsClearOf(Box other) =>
            X >= other.X + other.Width + GapInCells || other.X >= X + Width + GapInCells
            || Y >= other.Y + other.Height + GapInCells || other.Y >= Y + Height + GapInCells;

        public Rectangle InMetres() => new(new Point(X * CellSize, Y * CellSize), Width * CellSize, Height * CellSize);
    }
}
