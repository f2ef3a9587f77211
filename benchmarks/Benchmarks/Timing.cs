using System.Diagnostics;
using Evacuation.Simulation;

namespace Evacuation.Benchmarks;

internal static class Timing
{
    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median of the repeats that fit in a second, after half a second of warming up.</summary>
    public static double MedianSeconds(Action work)
    {
        Repeat(work, 0.5);
        return Median(Repeat(work, 1));
    }

    public static double Median(IEnumerable<double> values) => Spread.Of(values).Median;

    private static List<double> Repeat(Action work, double seconds)
    {
        var times = new List<double>();
        for (double spent = 0; spent < seconds; spent += times[^1])
        {
            times.Add(Seconds(work));
        }

        return times;
    }
}
