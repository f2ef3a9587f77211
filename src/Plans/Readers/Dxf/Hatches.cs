using Evacuation.Simulation;

namespace Evacuation.Plans.Readers.Dxf;

/// <summary>Reads the boundary of a hatch.</summary>
internal static class Hatches
{
    private const int IsPolyline = 2;
    private const int IsTextBox = 8;

    public static Point[][] Rings(DxfRecord hatch, Curves curves)
    {
        var rings = new List<Point[]>();
        long points = 0;

        // The pattern and the seed points follow the boundary, and use the same codes.
        foreach (var path in hatch.Before(75).Before(98).Split(92).Where(path => !path.Flag(92, IsTextBox)))
        {
            var ring = new List<Point>();
            IEnumerable<Point[]> edges = path.Flag(92, IsPolyline)
                ? [curves.Polyline(path.Split(10), closed: true)]
                : path.Split(72).Select(edge => Edge(edge, curves));
            foreach (var edge in edges.Where(edge => edge.Length > 0))
            {
                // Some programs write edges against the direction of their path.
                var backwards = ring.Count > 0 && ring[^1].DistanceTo(edge[^1]) < ring[^1].DistanceTo(edge[0]);
                ring.AddRange(backwards ? Enumerable.Reverse(edge) : edge);
                if ((points += edge.Length) > Limits.DrawingPoints)
                {
                    throw hatch.Error($"The hatch has more than {Limits.DrawingPoints:N0} points.");
                }
            }

            rings.Add([.. ring]);
        }

        return [.. rings.Where(ring => ring.Length > 0)];
    }

    private static Point[] Edge(DxfRecord edge, Curves curves) => edge.Number(72) switch
    {
        1 => [edge.Point(10), edge.Point(11)],
        2 => Arc(edge, new Point(edge.Number(40), 0), 1, curves),
        3 => Arc(edge, edge.Point(11), edge.Number(40), curves),
        4 => Curves.Spline(edge, degreeCode: 94, weightCode: 42),
        var type => throw edge.Error($"A hatch edge has the unknown type {type}."),
    };

    // A clockwise edge measures its angles clockwise too. They are true angles, not an ellipse's parameters.
    private static Point[] Arc(DxfRecord edge, Point axis, double ratio, Curves curves)
    {
        return curves.Ellipse(
            edge.Point(10), axis, edge.Number(73, 1) == 0 ? -ratio : ratio, Parameter(50), Parameter(51));

        double Parameter(int code)
        {
            var angle = edge.Number(code);
            var (sin, cos) = double.SinCosPi(angle / 180);
            var parameter = double.RadiansToDegrees(Math.Atan2(sin, cos * ratio));
            return parameter + 360 * Math.Round((angle - parameter) / 360);
        }
    }
}
