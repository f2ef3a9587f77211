using Evacuation.Grains.Messages;
using Evacuation.Simulation;

namespace Evacuation.Grains.Dispatch;

/// <summary>Sizes trials and batches by their work, in pedestrian-steps. One takes a nanosecond or two.</summary>
internal static class BatchSizing
{
    /// <summary>Less is not worth a message to another silo.</summary>
    public const long SmallestBatch = 1_500_000;

    public const long LargestBatch = 32_000_000;

    private const long LargestTrial = 4_000_000;

    /// <summary>How many batches keep a silo's cores busy while the next is on its way.</summary>
    public static int Window(int cores) => cores + 1;

    /// <summary>Few enough that cores share a placement, but enough to be worth computing its static field.</summary>
    public static int CrowdsPerTrial(Scenario scenario) =>
        (int)Math.Clamp(Math.Max(LargestTrial, 10 * FieldWork(scenario)) / scenario.WorkPerSimulation, 1, 1024);

    public static long Of(Scenario scenario, Trial trial) =>
        FieldWork(scenario) + trial.Crowds * scenario.WorkPerSimulation;

    private static long FieldWork(Scenario scenario) => 8L * scenario.Grid.Cells;
}
