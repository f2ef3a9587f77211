namespace Evacuation.Plans.Readers.Dxf;

/// <summary>An affine map of the plane, given by where it takes the two axes and the origin.</summary>
internal readonly record struct Transform(Point X, Point Y, Point Origin)
{
    public static Transform Identity => new(new Point(1, 0), new Point(0, 1), default);

    /// <summary>The most that a length is stretched along either axis.</summary>
    public double Scale => Math.Max(X.Length, Y.Length);

    /// <summary>
    /// From an entity's own coordinates to those around it, seen from above, by DXF's arbitrary axis algorithm.
    /// A mirrored entity has the normal (0, 0, −1).
    /// </summary>
    public static Transform OfPlane(DxfRecord entity)
    {
        double x = entity.Number(210, 0), y = entity.Number(220, 0), z = entity.Number(230, 1);
        var length = Math.Sqrt(x * x + y * y + z * z);
        (x, y, z) = length > 0 ? (x / length, y / length, z / length) : (0, 0, 1);
        var (ax, ay, az) = Math.Abs(x) < 1.0 / 64 && Math.Abs(y) < 1.0 / 64 ? (z, 0, -x) : (-y, x, 0.0);
        var norm = 1 / Math.Sqrt(ax * ax + ay * ay + az * az);
        return new Transform(
            new Point(ax, ay) * norm,
            new Point(y * az - z * ay, z * ax - x * az) * norm,
            new Point(x, y) * entity.Number(38, entity.Number(30, 0)));
    }

    public static Transform Turn(double degrees, Point origin)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new Transform(new Point(cos, sin), new Point(-sin, cos), origin);
    }

    public Point Apply(Point point) => Origin + Along(point);

    /// <summary>The map that applies <paramref name="inner"/> first, and then this one.</summary>
    public Transform After(Transform inner) => new(Along(inner.X), Along(inner.Y), Apply(inner.Origin));

    private Point Along(Point vector) => X * vector.X + Y * vector.Y;
}
