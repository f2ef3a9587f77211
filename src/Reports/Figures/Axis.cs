namespace Evacuation.Reports.Figures;

/// <summary>A range, widened to round ticks.</summary>
internal sealed class Axis
{
    public Axis(double min, double max, int parts)
    {
        var step = Svg.TickStep(Math.Max(max - min, 1e-3), parts);
        var first = Math.Floor(min / step);
        var count = Math.Max(1, (int)(Math.Ceiling(max / step) - first)) + 1;
        Ticks = [.. Enumerable.Range(0, count).Select(i => (first + i) * step)];
    }

    public double[] Ticks { get; }

    public double Share(double value) => (value - Ticks[0]) / (Ticks[^1] - Ticks[0]);
}
