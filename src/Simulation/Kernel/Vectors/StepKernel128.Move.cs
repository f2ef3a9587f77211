using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Evacuation.Simulation.Kernel.State;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

// Scattered stores go one mover at a time, four to a turn of their loops. Vectors work out the addresses before them,
// and read the results after.
internal sealed unsafe partial class StepKernel128
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Move(MoverArrays movers, PedestrianArrays people, Occupancy floor)
    {
        var chunk = _chunk.Start;
        int* person = movers.Person.Start, from = movers.From.Start, to = movers.To.Start;

        // The spare lanes of the last vector repeat the first mover.
        Vector128.Create(*to).Store(to + movers.Count);
        movers.LateCount = 0;
        for (var first = 0; first < movers.Count; first += StepScratch.Size)
        {
            // Leaving and entering are apart, because reading a byte just after writing it is slow.
            var count = Math.Min(StepScratch.Size, movers.Count - first);
            FindBits(chunk, from + first, count);
            Leave(chunk, count, floor.Free);
            FindBits(chunk, to + first, count);
            Enter(chunk, count, floor.Free, (uint*)person + first, to + first, people.Place.Start);
            ListLatecomers(chunk, movers, first, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FindBits(StepScratch* chunk, int* places, nint count)
    {
        var remaining = Vector128.Create((int)count);
        for (nint i = 0; i < count; i += Ints.Count, remaining -= Vector128.Create(Ints.Count))
        {
            var place = Vector128.Load(places + i);
            (place >> 3).Store((int*)chunk->Byte + i);
            (TwoTo(place & Vector128.Create(7)) & Vector128.LessThan(Ints.Indices, remaining)).Store(chunk->Bit + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Leave(StepScratch* chunk, nint count, byte* free)
    {
        var bits = chunk->Bit;
        for (uint* bytes = chunk->Byte, end = bytes + count; bytes < end; bytes += 4, bits += 4)
        {
            free[bytes[0]] |= (byte)bits[0];
            free[bytes[1]] |= (byte)bits[1];
            free[bytes[2]] |= (byte)bits[2];
            free[bytes[3]] |= (byte)bits[3];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Enter(StepScratch* chunk, nint count, byte* free, uint* person, int* to, int* places)
    {
        int* bits = chunk->Bit, found = chunk->Found;
        for (uint* bytes = chunk->Byte, end = bytes + count; bytes < end; bytes += 4, bits += 4, found += 4)
        {
            found[0] = Take(free, bytes[0], bits[0]);
            found[1] = Take(free, bytes[1], bits[1]);
            found[2] = Take(free, bytes[2], bits[2]);
            found[3] = Take(free, bytes[3], bits[3]);
            places[person[0]] = to[0];
            places[person[1]] = to[1];
            places[person[2]] = to[2];
            places[person[3]] = to[3];
            person += 4;
            to += 4;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ListLatecomers(StepScratch* chunk, MoverArrays movers, int first, nint count)
    {
        var late = movers.Late.Start + movers.LateCount;
        var index = Ints.Indices + Vector128.Create(first);
        for (nint i = 0; i < count; i += Ints.Count, index += Vector128.Create(Ints.Count))
        {
            var taken = Vector128.AndNot(Vector128.Load(chunk->Bit + i), Vector128.Load(chunk->Found + i));
            Lanes128.Pack(index, Lanes128.OrderOf(Vector128.GreaterThan(taken, Ints.Zero), out var kept)).Store(late);
            late += kept;
        }

        movers.LateCount = (int)(late - movers.Late.Start);
    }

    /// <summary>Clears a bit of the floor, and gives its byte as it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(byte* free, nuint at, int bit)
    {
        int found = free[at];
        free[at] = (byte)(found & ~bit);
        return found;
    }

    /// <summary>SSE has no shift by lane, so this builds the float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Ints TwoTo(Ints power) =>
        Vector128.ConvertToInt32Native(((power << 23) + Vector128.Create(1f).AsInt32()).AsSingle());
}
