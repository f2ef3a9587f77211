using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// The kernel's random numbers. Each is a hash of a pedestrian's random seed and a key of the step, so it does not
/// matter in which lane, batch or order a pedestrian is simulated.
/// </summary>
internal static class CounterRng
{
    /// <summary>A draw of this many bits is compared with a speed share, which leaves room for a share of 1.</summary>
    public const int SpeedBits = 30;

    // Multipliers with good avalanche, found by Chris Wellons's hash-prospector project.
    public const int FirstMultiplier = 0x21F0AAAD;
    public const int SecondMultiplier = 0x735A2D97;

    /// <summary>2³² over the golden ratio: spreads any interval of integers evenly over all 32 bits.</summary>
    public const int Golden = unchecked((int)0x9E3779B9);

    public static int MoveKey(int step) => Hash((2 * step + 1) * Golden);

    public static int PriorityKey(int step) => Hash((2 * step + 2) * Golden);

    /// <summary>Who wins a contested cell. Different seeds never tie, because the hash is one to one.</summary>
    public static int Priority(int seed, int key) => Hash(seed ^ key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int bits)
    {
        bits = (bits ^ (bits >>> 16)) * FirstMultiplier;
        bits = (bits ^ (bits >>> 15)) * SecondMultiplier;
        return bits ^ (bits >>> 15);
    }
}
