using Evacuation.Optimization;

namespace Evacuation.Benchmarks;

/// <summary>The time of short commands from start to end, and the memory of long ones.</summary>
internal static class CommandSpeed
{
    public static void Measure(Plans plans)
    {
        using var evac = new Evac();
        Console.WriteLine("Command");
        Time("simulate, one crowd", "simulate", evac.Save(plans.Low), "--at", "125.2,85.8,33.1", "--crowds", "1");

        var side = (int)Math.Ceiling(Math.Sqrt(10_000.0 / plans.Low.Obstacles.Count));
        var large = Scaling.Tile(plans.Low, side, side);
        Time($"check, {large.Obstacles.Count:N0} obstacles", "check", evac.Save(large), "--json");

        foreach (var algorithm in new[] { Algorithm.Racing, Algorithm.Iea })
        {
            foreach (var budget in new[] { 20_000, 200_000 })
            {
                var run = evac.Optimize(2, plans.Low, new() { Algorithm = algorithm, Evaluations = budget });
                Console.WriteLine(
                    $"  optimize by {SearchJson.NameOf(algorithm)}, {budget:N0} evaluations: {run.Seconds:F2} s, "
                    + $"at most {run.PeakMegabytes:F0} MB");
            }
        }
    }

    private static void Time(string name, params string[] arguments) => Console.WriteLine(
        $"  {name}: {Timing.Median(Enumerable.Range(0, 7).Select(_ => Evac.Run(2, arguments).Seconds)):F3} s");
}
