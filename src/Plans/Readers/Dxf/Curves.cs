using Evacuation.Simulation;

namespace Evacuation.Plans.Readers.Dxf;

/// <summary>Turns curves into chains of points.</summary>
/// <param name="tolerance">How far a chord may stray from its arc, in the curve's own units.</param>
internal readonly struct Curves(double tolerance)
{
    private const int PointsPerSpan = 8;
    private const int HighestDegree = 11;

    /// <summary>An arc of a circle, anticlockwise, with its angles in degrees.</summary>
    public Point[] Arc(Point centre, double radius, double from, double to) =>
        Ellipse(centre, new Point(radius, 0), 1, from, to);

    /// <param name="axis">From the centre to the end of the major axis.</param>
    /// <param name="ratio">Of the minor axis to the major; negative to run clockwise.</param>
    public Point[] Ellipse(Point centre, Point axis, double ratio, double from, double to)
    {
        var sweep = to - from - 360 * Math.Floor((to - from) / 360);
        var whole = sweep is < 1e-6 or > 360 - 1e-6;
        if (whole && Math.Abs(to - from) < 1e-6)
        {
            return [Sweep(centre, axis, ratio, from, 0)[0]];
        }

        var points = Sweep(centre, axis, ratio, from, whole ? 360 : sweep);
        points[^1] = whole ? points[0] : points[^1];
        return points;
    }

    /// <summary>
    /// A bulge is the tangent of a quarter of the angle that the arc to the next vertex turns through.
    /// </summary>
    public Point[] Polyline(IEnumerable<DxfRecord> vertices, bool closed)
    {
        List<(Point At, double Bulge)> corners =
            [.. vertices.Select(vertex => (vertex.Point(10), vertex.Number(42, 0)))];
        List<Point> points = [.. corners.Take(1).Select(corner => corner.At)];
        for (var i = 0; i < corners.Count - (closed ? 0 : 1) && points.Count <= Limits.DrawingPoints; i++)
        {
            var ((from, bulge), to) = (corners[i], corners[(i + 1) % corners.Count].At);
            if (Math.Abs(bulge) > 1e-6 && from != to)
            {
                var centre = (from + to) * 0.5 + (to - from).Left * ((1 / bulge - bulge) / 4);
                var angle = double.RadiansToDegrees(4 * Math.Atan(bulge));
                points.AddRange(Sweep(centre, from - centre, 1, 0, angle).AsSpan(1..^1));
            }

            points.Add(to);
        }

        return [.. points];
    }

    /// <summary>A NURBS curve, by de Boor's algorithm; with no control points, the chain of its fit points.</summary>
    public static Point[] Spline(DxfRecord spline, int degreeCode, int weightCode)
    {
        Point[] controls = [.. spline.Split(10).Select(part => part.Point(10))];
        if (controls.Length == 0)
        {
            return [.. spline.Split(11).Select(part => part.Point(11))];
        }

        double[] knots = [.. spline.Numbers(40)], weights = [.. spline.Numbers(weightCode)];
        var degree = (int)spline.Number(degreeCode);
        if (degree is < 1 or > HighestDegree || knots.Length != controls.Length + degree + 1
            || controls.Length > Limits.PlanPoints)
        {
            throw spline.Error("The spline's degree, knots and control points do not agree.");
        }

        var points = new List<Point>();
        var blend = new (Point Sum, double Weight)[degree + 1];
        for (var span = degree; span < controls.Length; span++)
        {
            for (var i = points.Count == 0 ? 0 : 1; i <= PointsPerSpan && knots[span] < knots[span + 1]; i++)
            {
                points.Add(At(span, double.Lerp(knots[span], knots[span + 1], (double)i / PointsPerSpan)));
            }
        }

        return [.. points];

        Point At(int span, double t)
        {
            for (var j = 0; j <= degree; j++)
            {
                var weight = weights.Length == controls.Length ? weights[span - degree + j] : 1;
                blend[j] = (controls[span - degree + j] * weight, weight);
            }

            for (var level = 1; level <= degree; level++)
            {
                for (var j = degree; j >= level; j--)
                {
                    var share =
                        (t - knots[span - degree + j]) / (knots[span + j + 1 - level] - knots[span - degree + j]);
                    blend[j] = (
                        blend[j - 1].Sum + (blend[j].Sum - blend[j - 1].Sum) * share,
                        double.Lerp(blend[j - 1].Weight, blend[j].Weight, share));
                }
            }

            return blend[degree].Sum * (1 / blend[degree].Weight);
        }
    }

    private Point[] Sweep(Point centre, Point axis, double ratio, double from, double sweep)
    {
        var step = double.RadiansToDegrees(Math.Sqrt(8 * tolerance / axis.Length));
        step = double.IsNaN(step) ? 22.5 : Math.Clamp(step, 1, 22.5);

        // A multiple of four for a whole circle, so that it keeps its width and height.
        var count = Math.Max(1, (int)Math.Ceiling(Math.Abs(sweep) / 90 * Math.Ceiling(90 / step) - 1e-6));
        var points = new Point[count + 1];
        for (var i = 0; i <= count; i++)
        {
            var (sin, cos) = double.SinCosPi((from + sweep * i / count) / 180);
            points[i] = centre + axis * cos + axis.Left * (ratio * sin);
        }

        return points;
    }
}
