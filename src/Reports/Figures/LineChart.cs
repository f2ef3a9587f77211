namespace Evacuation.Reports.Figures;

/// <param name="Label">Null keeps it out of the legend.</param>
internal sealed record ChartLine(string? Label, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>The spread around the line, if it is shown.</summary>
    public IReadOnlyList<(double X, double Low, double High)> Band { get; init; } = [];
}

/// <summary>
/// What a line chart shows, whether it is drawn in a page or as a file. Lines are styled by their order.
/// </summary>
/// <param name="Up">The range that must be shown. Each drawing divides it to suit its height.</param>
internal sealed record LineChart(
    Axis Across, string AcrossTitle, (double Min, double Max) Up, string UpTitle, IReadOnlyList<ChartLine> Lines)
{
    /// <summary>For scores against work done, which starts at none.</summary>
    public static LineChart OfScores(string acrossTitle, string upTitle, IReadOnlyList<ChartLine> lines)
    {
        var points = lines.SelectMany(line => line.Points).ToList();
        var across = new Axis(0, Math.Max(4, points.Max(point => point.X)), 4);
        return new(across, acrossTitle, (points.Min(point => point.Y), points.Max(point => point.Y)), upTitle, lines);
    }
}
