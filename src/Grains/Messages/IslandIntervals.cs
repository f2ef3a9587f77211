using Evacuation.Grains.Configuration;

namespace Evacuation.Grains.Messages;

/// <summary>
/// How often islands report, checkpoint and trace. The more islands, the rarer, so that an experiment's total is
/// bounded.
/// </summary>
internal static class IslandIntervals
{
    /// <summary>How long a call may take beyond the time that it was asked to wait.</summary>
    public static TimeSpan CallMargin { get; } = TimeSpan.FromSeconds(5);

    /// <summary>At most 500 reports a second, up to 10,000 islands.</summary>
    public static TimeSpan Report(int islands) => TimeSpan.FromMilliseconds(Math.Clamp(2 * islands, 400, 20_000));

    /// <summary>How long a request for migrants waits before it is answered with "not yet".</summary>
    public static TimeSpan MigrantWait(int islands) => Longer(Report(islands), TimeSpan.FromSeconds(2));

    /// <summary>At most 200 checkpoints a second.</summary>
    public static TimeSpan Checkpoint(int islands, GrainOptions options) =>
        options.CheckpointInterval * Math.Max(1, islands / 200.0);

    /// <summary>About four traced epochs a second.</summary>
    public static TimeSpan Trace(int islands) => TimeSpan.FromMilliseconds(250L * islands);

    /// <summary>An island that its experiment has not called for this long stops.</summary>
    public static TimeSpan IdleTimeout(TimeSpan wait) => wait + TimeSpan.FromSeconds(30);

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;
}
