using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Evacuation.Simulation.Kernel.State;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

// The passes around the choice itself: finding what each mover sees, and the place that their step leads to.
internal sealed unsafe partial class StepKernel128
{
    private readonly PinnedBuffer<StepScratch> _chunk = new();

    public StepKernel128() => _chunk.Reserve(1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ChooseTargets(MoverArrays movers, Occupancy floor, CellLayout layout, in TransitionRule rule)
    {
        var chunk = _chunk.Start;
        movers.NearExitCount = 0;
        for (var first = 0; first < movers.Count; first += StepScratch.Size)
        {
            var count = Math.Min(StepScratch.Size, movers.Count - first);
            Locate(chunk, movers.From.Start + first, count, layout);
            Look(chunk, movers.From.Start + first, count, floor.Free, layout.StripBytes);
            CountRoom(chunk, count, rule.Diagonals);
            if (rule.IsNarrow)
            {
                Cost(chunk, movers, first, count, layout.Stride, rule);
                Weigh(chunk, movers.Draw.Start + first, count);
            }
            else
            {
                ChooseWide(chunk, movers, first, count, layout.Stride, rule);
            }

            Aim(chunk, movers, first, count, layout.StripBytes, rule.OneStep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Locate(StepScratch* chunk, int* places, nint count, CellLayout layout)
    {
        var rowBits = layout.RowBits;
        var margin = Vector128.Create(CellLayout.Margin);
        var stripBytes = Vector128.Create(layout.StripBytes);
        var rowMask = Vector128.Create(layout.StripBytes - 1);
        var stripMask = Vector128.Create(((layout.PlacesPerCrowd - 1) >> rowBits) & ~7);
        var stride = Vector128.Create(layout.Stride);
        for (nint i = 0; i < count; i += Ints.Count)
        {
            var place = Vector128.Load(places + i);

            // Negative when the window starts in the strip before the mover's.
            var left = (place & Vector128.Create(7)) - margin;
            var bottom = (place >> 3) - margin;
            (bottom - (stripBytes & (left >> 31))).Store((int*)chunk->WindowStart + i);
            var slot = (bottom & rowMask) * stride + ((place >> rowBits) & stripMask) + left;
            (slot << 2).Store((int*)chunk->PathsStart + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Look(StepScratch* chunk, int* places, nint count, byte* strip, nint stripBytes)
    {
        var nextStrip = strip + stripBytes;
        for (nint i = 0; i < count; i += Ints.Count)
        {
            // Interleaving two strips gives rows of sixteen cells, two to an int.
            var starts = chunk->WindowStart + i;
            Lanes128.Transpose(
                Lanes128.ZipBytes(Lanes128.Gather(strip, starts), Lanes128.Gather(nextStrip, starts)),
                Lanes128.ZipBytes(Lanes128.Gather(strip, starts + 1), Lanes128.Gather(nextStrip, starts + 1)),
                Lanes128.ZipBytes(Lanes128.Gather(strip, starts + 2), Lanes128.Gather(nextStrip, starts + 2)),
                Lanes128.ZipBytes(Lanes128.Gather(strip, starts + 3), Lanes128.Gather(nextStrip, starts + 3)),
                out var rows01,
                out var rows23,
                out var row4);

            // The factor shifts each window's five columns to bits 7 to 11.
            var shift = (Vector128.Create(CellLayout.Margin + 7) - Vector128.Load(places + i)) & Vector128.Create(7);
            var factor = TwoTo(shift);
            var columns = Vector128.Create(0x0F80_0F80);

            // Rows 0, 2, 1 and 3 come to bits 0, 10, 16 and 26, and the odd ones then drop into the gaps.
            var rows = (((rows01 * factor) & columns) >>> 7) | (((rows23 * factor) & columns) << 3);
            var window = (rows & Vector128.Create(0x7C1F)) | ((rows >>> 11) & Vector128.Create(0x7C1F << 5))
                | (((row4 * factor) & Vector128.Create(0x0F80)) << 13);
            window.Store(chunk->Window + i);
        }
    }

    // A column of the window has a bit in each of five fields, which leaves room to add columns and rows in place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void CountRoom(StepScratch* chunk, nint count, bool diagonals)
    {
        const int AddThreeRows = 0b00001_00001_00001, Cross = 0b00100_01010_00100_00000;
        var column = Vector128.Create(0b00001_00001_00001_00001_00001);
        for (nint i = 0; i < count; i += Ints.Count)
        {
            var window = Vector128.Load(chunk->Window + i);
            Ints a = window & column, b = (window >> 1) & column, c = (window >> 2) & column;
            Ints d = (window >> 3) & column, e = (window >> 4) & column;
            if (diagonals)
            {
                ((a + (b + c)) * AddThreeRows).Store(chunk->WestRoom + i);
                ((b + c + d) * AddThreeRows).Store(chunk->MiddleRoom + i);
                ((c + d + e) * AddThreeRows).Store(chunk->EastRoom + i);
            }
            else
            {
                (b * AddThreeRows + ((a + c) << 5)).Store(chunk->WestRoom + i);
                (c * AddThreeRows + ((b + d) << 5)).Store(chunk->MiddleRoom + i);
                (d * AddThreeRows + ((c + e) << 5)).Store(chunk->EastRoom + i);
                (window & Vector128.Create(Cross)).Store(chunk->Window + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Aim(
        StepScratch* chunk, MoverArrays movers, nint first, nint count, int stripBytes, float oneStep)
    {
        int* from = movers.From.Start + first, to = movers.To.Start + first, person = movers.Person.Start + first;
        var nearExit = movers.NearExit.Start + movers.NearExitCount;
        var stripJump = Vector128.Create(8 * stripBytes - 8);
        var near = Vector128.Create(oneStep).AsInt32();
        var remaining = Vector128.Create((int)count);
        for (nint i = 0; i < count; i += Ints.Count)
        {
            Ints place = Vector128.Load(from + i), step = Vector128.Load(chunk->Step + i), seven = Vector128.Create(7);

            // −1 or 1 when the step leaves the strip to the left or the right.
            var carry = ((place & seven) + ((step + Ints.One) & seven) - Ints.One) >> 3;
            (place + step + carry * stripJump).Store(to + i);

            // Paths are not negative, so their bits compare as they do.
            var order = Lanes128.OrderOf(
                Vector128.LessThanOrEqual(Vector128.Load((int*)chunk->Path + i), near)
                & Vector128.LessThan(Ints.Indices, remaining),
                out var kept);
            Lanes128.Pack(Vector128.Load(person + i), order).Store(nearExit);
            nearExit += kept;
            remaining -= Vector128.Create(Ints.Count);
        }

        movers.NearExitCount = (int)(nearExit - movers.NearExit.Start);
    }
}
