using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Evacuation.Simulation.Kernel.State;
using Floats = System.Runtime.Intrinsics.Vector128<float>;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

// The choice among the eight neighbours, for any φ and ζ. Attractions can span e²⁰⁰ here, so desirabilities are
// divided by the greatest of them, and, to keep their low digits, costs are measured from the mover's own path and
// from the most cramped free neighbour.
internal sealed unsafe partial class StepKernel128
{
    /// <summary>The cost of a cell with no path, whose attraction is 0.</summary>
    private const float Repellent = 1e12f;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ChooseWide(
        StepScratch* chunk, MoverArrays movers, nint first, nint count, nint stride, in TransitionRule rule)
    {
        ReadOnlySpan<int> neighbours = [SouthWest, South, SouthEast, West, East, NorthWest, North, NorthEast];
        const int Corners = SouthWest | SouthEast | NorthWest | NorthEast;
        var costs = stackalloc Floats[8];
        var cramp = stackalloc Floats[8];
        var sums = stackalloc Floats[8];
        var noPath = Vector128.Create(StaticField.NoPath);
        for (nint i = 0; i < count; i += Ints.Count)
        {
            var starts = chunk->PathsStart + i;
            LoadPaths((byte*)rule.Paths, starts, out costs[0], out costs[1], out costs[2]);
            LoadPaths((byte*)(rule.Paths + stride), starts, out costs[3], out var here, out costs[4]);
            LoadPaths((byte*)(rule.Paths + 2 * stride), starts, out costs[5], out costs[6], out costs[7]);
            here.Store(chunk->Path + i);
            Ints west = Vector128.Load(chunk->WestRoom + i), middle = Vector128.Load(chunk->MiddleRoom + i);
            Ints east = Vector128.Load(chunk->EastRoom + i), window = Vector128.Load(chunk->Window + i);
            var tightest = Floats.Zero;
            for (var j = 0; j < 8; j++)
            {
                var (row, column) = Math.DivRem(j < 4 ? j : j + 1, 3);
                cramp[j] = Lanes128.Reciprocal((column == 0 ? west : column == 1 ? middle : east) >> (10 + 5 * row));
                tightest = Vector128.MaxNative(tightest, IfFree(window, neighbours[j], cramp[j]));
            }

            Floats phi = Vector128.Load(movers.Attraction.Start + first + i), pull = phi * rule.Pull;
            var zeta = Vector128.Load(movers.Repulsion.Start + first + i);
            Floats best = Vector128.Create(Repellent), worst = -best;
            for (var j = 0; j < 8; j++)
            {
                var share = (neighbours[j] & Corners) != 0 ? rule.DiagonalShare : 1;
                var cost = pull * share * (costs[j] - here) + zeta * (cramp[j] - tightest);
                var hasPath = Vector128.LessThan(Vector128.MaxNative(costs[j], here), noPath);
                costs[j] = cost = Vector128.ConditionalSelect(hasPath, cost, Vector128.Create(Repellent));
                var taken = Vector128.Equals(window & Vector128.Create(neighbours[j]), Ints.Zero).AsSingle();
                best = Vector128.ConditionalSelect(taken, best, Vector128.MinNative(best, cost));
                worst = Vector128.ConditionalSelect(taken, worst, Vector128.MaxNative(worst, cost));
            }

            var origin = (rule.BySlope ? Floats.Zero : phi - pull * here) - zeta * tightest;
            Floats epsilon = Exp(best - origin + Vector128.Create(LogEpsilon)), least = Exp(best - worst);
            var sum = Floats.Zero;
            for (var j = 0; j < 8; j++)
            {
                // Subtracting two close attractions would cancel their digits.
                var gap = worst - costs[j];
                var lead = Vector128.ConditionalSelect(
                    Vector128.LessThan(gap, Vector128.Create(TransitionRule.NarrowGap)),
                    ExpMinusOne(gap) * Unit * least,
                    Exp(best - costs[j]) - least);
                sums[j] = sum += IfFree(window, neighbours[j], epsilon + lead);
            }

            var draw = Vector128.Load(movers.Draw.Start + first + i);
            Pick(draw, sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]).Store(chunk->Step + i);
        }
    }
}
