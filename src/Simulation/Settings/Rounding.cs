namespace Evacuation.Simulation.Settings;

/// <summary>Rounds counts of cells and steps so that rounding error, as in 0.1 + 0.2, never adds one.</summary>
internal static class Rounding
{
    /// <summary>Closer than this, in cells or steps, is the same place or time.</summary>
    public const double Epsilon = 1e-7;

    // The casts saturate, so absurd values stay absurd and fail the limits.
    public static int Ceiling(double value) => (int)Math.Ceiling(value - Epsilon);

    public static int Floor(double value) => (int)Math.Floor(value + Epsilon);
}
