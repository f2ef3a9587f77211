namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// Times that fall between steps are counted in ticks. The longest simulation fits in an int of them.
/// </summary>
internal static class Ticks
{
    public const int TicksPerStep = 1024;

    /// <summary>A step after the last of any simulation.</summary>
    public const int Never = 2_000_000;

    public static int StartOf(int step) => Math.Min(step, Never) * TicksPerStep;

    public static int StepAt(int ticks) => (int)((uint)ticks / TicksPerStep);

    public static int After(int ticks, double steps) =>
        (int)Math.Min(ticks + Math.Ceiling(steps * TicksPerStep), StartOf(Never));
}
