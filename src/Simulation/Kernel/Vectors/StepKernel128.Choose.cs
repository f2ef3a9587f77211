using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Evacuation.Simulation.Kernel.State;
using Floats = System.Runtime.Intrinsics.Vector128<float>;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

// The choice among the eight neighbours, for settings like the paper's.
//
// Write neighbour j's exponent as φ − cost(j), with cost(j) = φ·SP(j)/SPmax + ζ/room(j). Dividing every desirability
// by the least attraction leaves the odds alone and gives
//
//     weight(j) = ε·exp(worst − φ) + (exp(worst − cost(j)) − 1),   where worst is the highest cost of a free neighbour.
//
// The second term needs only a short polynomial, and is exactly 0 in a tie, where ε decides.
internal sealed unsafe partial class StepKernel128
{
    private const float LogEpsilon = -11.512925f;

    // The weights are in units of the polynomial's leading coefficient, which saves multiplying by it.
    private const float Unit = 0.0566176726f;
    private const float LogUnit = -2.871434f;

    // The neighbours' bits in a window.
    private const int SouthWest = 1 << 6, South = 1 << 7, SouthEast = 1 << 8, West = 1 << 11;
    private const int East = 1 << 13, NorthWest = 1 << 16, North = 1 << 17, NorthEast = 1 << 18;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Cost(
        StepScratch* chunk, MoverArrays movers, nint first, nint count, nint stride, in TransitionRule rule)
    {
        float* attraction = movers.Attraction.Start + first, repulsion = movers.Repulsion.Start + first;
        byte* below = (byte*)rule.Paths, level = (byte*)(rule.Paths + stride), above = (byte*)(rule.Paths + 2 * stride);
        var pullPerBias = Vector128.Create(rule.Pull);
        var costs = (Floats*)chunk->Costs;
        for (nint i = 0; i < count; i += Ints.Count, costs += 8)
        {
            var starts = chunk->PathsStart + i;
            LoadPaths(level, starts, out var w, out var here, out var e);
            LoadPaths(below, starts, out var sw, out var s, out var se);
            LoadPaths(above, starts, out var nw, out var n, out var ne);
            here.Store(chunk->Path + i);

            // Without a path to an exit, every cell is as good as any other.
            var hasPath = Vector128.LessThan(here, Vector128.Create(StaticField.NoPath));
            Floats phi = Vector128.Load(attraction + i) & hasPath, zeta = Vector128.Load(repulsion + i) & hasPath;
            var pull = phi * pullPerBias;
            Ints west = Vector128.Load(chunk->WestRoom + i), middle = Vector128.Load(chunk->MiddleRoom + i);
            Ints east = Vector128.Load(chunk->EastRoom + i), window = Vector128.Load(chunk->Window + i);

            costs[0] = sw = IfFree(window, SouthWest, pull * sw + zeta * Lanes128.Reciprocal(west >> 10));
            costs[1] = s = IfFree(window, South, pull * s + zeta * Lanes128.Reciprocal(middle >> 10));
            costs[2] = se = IfFree(window, SouthEast, pull * se + zeta * Lanes128.Reciprocal(east >> 10));
            costs[3] = w = IfFree(window, West, pull * w + zeta * Lanes128.Reciprocal(west >> 15));
            costs[4] = e = IfFree(window, East, pull * e + zeta * Lanes128.Reciprocal(east >> 15));
            costs[5] = nw = IfFree(window, NorthWest, pull * nw + zeta * Lanes128.Reciprocal(west >> 20));
            costs[6] = n = IfFree(window, North, pull * n + zeta * Lanes128.Reciprocal(middle >> 20));
            costs[7] = ne = IfFree(window, NorthEast, pull * ne + zeta * Lanes128.Reciprocal(east >> 20));
            var worst = Vector128.MaxNative(
                Vector128.MaxNative(Vector128.MaxNative(sw, s), Vector128.MaxNative(se, w)),
                Vector128.MaxNative(Vector128.MaxNative(e, nw), Vector128.MaxNative(n, ne)));
            worst.Store(chunk->Worst + i);
            (worst - phi).Store(chunk->Least + i);
        }

        // On its own, this long chain of dependent operations overlaps with the next iterations'.
        for (nint i = 0; i < count; i += Ints.Count)
        {
            Exp(Vector128.Load(chunk->Least + i) + Vector128.Create(LogEpsilon - LogUnit)).Store(chunk->Least + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Weigh(StepScratch* chunk, int* draws, nint count)
    {
        var costs = (Floats*)chunk->Costs;
        for (nint i = 0; i < count; i += Ints.Count, costs += 8)
        {
            var window = Vector128.Load(chunk->Window + i);
            Floats worst = Vector128.Load(chunk->Worst + i), least = Vector128.Load(chunk->Least + i);

            // The running sums of the weights.
            var sw = IfFree(window, SouthWest, least + ExpMinusOne(worst - costs[0]));
            var s = sw + IfFree(window, South, least + ExpMinusOne(worst - costs[1]));
            var se = s + IfFree(window, SouthEast, least + ExpMinusOne(worst - costs[2]));
            var w = se + IfFree(window, West, least + ExpMinusOne(worst - costs[3]));
            var e = w + IfFree(window, East, least + ExpMinusOne(worst - costs[4]));
            var nw = e + IfFree(window, NorthWest, least + ExpMinusOne(worst - costs[5]));
            var n = nw + IfFree(window, North, least + ExpMinusOne(worst - costs[6]));
            var ne = n + IfFree(window, NorthEast, least + ExpMinusOne(worst - costs[7]));
            Pick(Vector128.Load(draws + i), sw, s, se, w, e, nw, n, ne).Store(chunk->Step + i);
        }
    }

    /// <summary>The step whose share of the running sums holds the draw; 0 if no neighbour is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Ints Pick(
        Ints draw, Floats sw, Floats s, Floats se, Floats w, Floats e, Floats nw, Floats n, Floats ne)
    {
        // The speed test has confined the draw to an interval; spread that over [0, 1) again. With 23 bits the mark
        // stays below the total after rounding, so the pick always has a positive weight.
        var share = (((draw * CounterRng.Golden) >>> 9) | Floats.One.AsInt32()).AsSingle() - Floats.One;
        var mark = share * ne;
        var step = Vector128.LessThan(mark, ne).AsInt32() & Vector128.Create(9);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, n).AsInt32(), Vector128.Create(8), step);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, nw).AsInt32(), Vector128.Create(7), step);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, e).AsInt32(), Vector128.Create(1), step);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, w).AsInt32(), Vector128.Create(-1), step);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, se).AsInt32(), Vector128.Create(-7), step);
        step = Vector128.ConditionalSelect(Vector128.LessThan(mark, s).AsInt32(), Vector128.Create(-8), step);
        return Vector128.ConditionalSelect(Vector128.LessThan(mark, sw).AsInt32(), Vector128.Create(-9), step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadPaths(byte* row, uint* starts, out Floats west, out Floats middle, out Floats east)
    {
        Lanes128.Transpose(
            Lanes128.Gather(row, starts),
            Lanes128.Gather(row, starts + 1),
            Lanes128.Gather(row, starts + 2),
            Lanes128.Gather(row, starts + 3),
            out var first,
            out var second,
            out var third);
        west = first.AsSingle();
        middle = second.AsSingle();
        east = third.AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats IfFree(Ints window, int neighbour, Floats value) => Vector128.ConditionalSelect(
        Vector128.Equals(window & Vector128.Create(neighbour), Ints.Zero), Ints.Zero, value.AsInt32()).AsSingle();

    /// <summary>
    /// (eˣ − 1) / <see cref="Unit"/>, within 3 parts in 10⁵ up to <see cref="TransitionRule.NarrowGap"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats ExpMinusOne(Floats x)
    {
        var quadratic = (x + Vector128.Create(2.81329353f)) * x + Vector128.Create(8.85113513f);
        return (quadratic * x + Vector128.Create(17.6618599f)) * x;
    }

    /// <summary>eˣ within 1 part in 10⁵, for x clamped to ±60, where products of it stay normal floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Exp(Floats x)
    {
        var clamped = Vector128.MinNative(Vector128.MaxNative(x, Vector128.Create(-60f)), Vector128.Create(60f));
        var power = clamped * 1.44269504f;

        // Adding 1.5 · 2²³ rounds to a whole number and leaves it in the low bits.
        var whole = power + Vector128.Create(12582912f);
        var f = power - (whole - Vector128.Create(12582912f));
        var square = f * f;
        var low = f * 0.693147188f + Vector128.Create(1.00000008f);
        var middle = f * 0.0555035711f + Vector128.Create(0.240221075f);
        var high = f * 0.00133908634f + Vector128.Create(0.00967603192f);
        return (((high * square + middle) * square + low).AsInt32() + (whole.AsInt32() << 23)).AsSingle();
    }
}
