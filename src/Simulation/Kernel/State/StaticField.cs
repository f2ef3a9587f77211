using System.Numerics;
using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// The shortest path from each slot to an exit. Steps have whole lengths in the ratio √2, so that equal paths stay
/// exactly equal in whatever order their steps are added.
/// </summary>
internal sealed unsafe class StaticField
{
    public const float NoPath = int.MaxValue;

    // Convergents of √2, best first. A grid takes the best in which its longest conceivable path fits an int.
    private static readonly (int Straight, int Diagonal)[] StepLengths =
        [(2378, 3363), (985, 1393), (408, 577), (169, 239), (70, 99)];

    private readonly PinnedBuffer<int> _paths = new();
    private readonly PinnedBuffer<int> _buckets = new();

    /// <summary>Each slot's path, or <see cref="NoPath"/>. Walls hold 0.</summary>
    public float* Paths => (float*)_paths.Start;

    public int Straight { get; private set; }

    public int Diagonal { get; private set; }

    /// <summary>SPmax, and at least one step.</summary>
    public int Longest { get; private set; }

    public double PathInCells(int slot) =>
        Paths[slot] == NoPath ? double.PositiveInfinity : (double)Paths[slot] / Straight;

    public void Compute(Scenario scenario, ExitCells exits)
    {
        var layout = scenario.Layout;
        var open = scenario.Grid.OpenCells;
        foreach (var (straight, diagonal) in StepLengths)
        {
            (Straight, Diagonal) = (straight, diagonal);
            if ((open + 3L) * diagonal < int.MaxValue)
            {
                break;
            }
        }

        var slots = layout.EmptyField.Length;
        _paths.Reserve(slots + Vector<int>.Count);
        _buckets.Reserve(3 * (open + 1));
        layout.EmptyField.CopyTo(_paths.Slice(0, slots));
        _paths.Slice(slots, Vector<int>.Count).Clear();
        for (var i = 0; i < exits.Count; i++)
        {
            _buckets[i] = layout.SlotOf(exits.Cells[i]);
            _paths[_buckets[i]] = 0;
        }

        Spread(exits.Count, open + 1, layout.Stride, scenario.Settings.Field == Neighbourhood.Moore);
        ConvertToFloats(slots);
    }

    // Dial's algorithm. Buckets are one straight step wide, so no cell can improve another in its own bucket: their
    // order does not matter, no heap is needed, and only three buckets are ever in use.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int sources, int bucketSize, nint stride, bool diagonals)
    {
        int* paths = _paths.Start, current = _buckets.Start, next = current + bucketSize, later = next + bucketSize;
        int* currentEnd = current + sources, nextEnd = next;
        int straight = Straight, diagonal = Diagonal;
        for (var nextLimit = 2 * straight; currentEnd != current || nextEnd != next; nextLimit += straight)
        {
            var laterEnd = later;
            for (var entry = current; entry != currentEnd; entry++)
            {
                nint slot = *entry;
                var path = paths[slot] + straight;
                nextEnd = Relax(paths, slot - 1, path, nextEnd, nextLimit);
                nextEnd = Relax(paths, slot + 1, path, nextEnd, nextLimit);
                nextEnd = Relax(paths, slot - stride, path, nextEnd, nextLimit);
                nextEnd = Relax(paths, slot + stride, path, nextEnd, nextLimit);
            }

            for (var entry = current; diagonals && entry != currentEnd; entry++)
            {
                nint slot = *entry;
                var path = paths[slot] + diagonal;

                // All ones if these paths fall in the next bucket, and 0 if in the one after.
                nint soon = (path - nextLimit) >> 31;
                var swap = ((nint)nextEnd ^ (nint)laterEnd) & soon;
                var end = (int*)((nint)laterEnd ^ swap);
                var limit = nextLimit + (straight & ~(int)soon);
                var start = end;
                end = Relax(paths, slot - stride - 1, path, end, limit);
                end = Relax(paths, slot - stride + 1, path, end, limit);
                end = Relax(paths, slot + stride - 1, path, end, limit);
                end = Relax(paths, slot + stride + 1, path, end, limit);
                var added = (nint)end - (nint)start;
                nextEnd = (int*)((nint)nextEnd + (added & soon));
                laterEnd = (int*)((nint)laterEnd + (added & ~soon));
            }

            var spent = current;
            current = next;
            currentEnd = nextEnd;
            next = later;
            nextEnd = laterEnd;
            later = spent;
        }
    }

    // Free of branches, which would be unpredictable. A slot joins a bucket when its path first falls below its limit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Relax(int* paths, nint slot, int path, int* bucketEnd, int limit)
    {
        var known = paths[slot];
        var gain = path - known;
        paths[slot] = known + (gain & (gain >> 31));
        *bucketEnd = (int)slot;
        return bucketEnd + (known >= limit ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvertToFloats(int slots)
    {
        var longest = new Vector<int>(Straight);
        for (var at = _paths.Start; at < _paths.Start + slots; at += Vector<int>.Count)
        {
            var paths = Vector.Load(at);
            longest = Vector.Max(longest, Vector.AndNot(paths, Vector.Equals(paths, new Vector<int>(int.MaxValue))));
            Vector.ConvertToSingle(paths).Store((float*)at);
        }

        Longest = 0;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
        {
            Longest = Math.Max(Longest, longest[lane]);
        }
    }
}
