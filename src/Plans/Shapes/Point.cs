namespace Evacuation.Simulation;

/// <summary>A place, or a step between places. In a plan it is in metres from the bottom-left corner.</summary>
public readonly record struct Point(double X, double Y)
{
    internal double Length => Math.Sqrt(Dot(this));

    /// <summary>This step, turned a quarter anticlockwise.</summary>
    internal Point Left => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point point, double factor) => new(point.X * factor, point.Y * factor);

    public double DistanceTo(Point other) => (this - other).Length;

    public override string ToString() => $"({X}, {Y})";

    internal double Dot(Point other) => X * other.X + Y * other.Y;

    internal double Cross(Point other) => X * other.Y - Y * other.X;
}
