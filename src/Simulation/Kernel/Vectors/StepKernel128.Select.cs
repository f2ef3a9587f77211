using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Evacuation.Simulation.Kernel.State;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

// The phases that pick people out: the movers, their rivals, and those still inside.
internal sealed unsafe partial class StepKernel128 : StepKernel
{
    public override int Bits => 8 * Vector128<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SelectMovers(PedestrianArrays people, MoverArrays movers, int step)
    {
        int* place = people.Place.Start, seed = people.RandomSeed.Start, speed = people.Speed.Start;
        int* ready = people.Ready.Start;
        int* person = movers.Person.Start, from = movers.From.Start, draw = movers.Draw.Start;
        int* attraction = (int*)people.Attraction.Start, moverAttraction = (int*)movers.Attraction.Start;
        int* repulsion = (int*)people.Repulsion.Start, moverRepulsion = (int*)movers.Repulsion.Start;
        var key = Vector128.Create(CounterRng.MoveKey(step));
        var nextStep = Vector128.Create(Ticks.StartOf(step + 1));
        var index = Ints.Indices;
        nint count = 0;
        for (nint i = 0, end = people.Count; i < end; i += Ints.Count)
        {
            var bits = (Vector128.Load(seed + i) ^ key) * CounterRng.FirstMultiplier;
            bits = (bits ^ (bits >>> 15)) * CounterRng.SecondMultiplier;
            var order = Lanes128.OrderOf(
                Vector128.LessThan(bits >>> (32 - CounterRng.SpeedBits), Vector128.Load(speed + i))
                & Vector128.LessThan(Vector128.Load(ready + i), nextStep),
                out var kept);
            Lanes128.Pack(index, order).Store(person + count);
            Lanes128.Pack(bits, order).Store(draw + count);
            Lanes128.Pack(Vector128.Load(place + i), order).Store(from + count);
            Lanes128.Pack(Vector128.Load(attraction + i), order).Store(moverAttraction + count);
            Lanes128.Pack(Vector128.Load(repulsion + i), order).Store(moverRepulsion + count);
            index += Vector128.Create(Ints.Count);
            count += kept;
        }

        // The spare lanes of the last vector repeat the first mover, so that their loads stay on the grid.
        Vector128.Create(*person).Store(person + count);
        Vector128.Create(*from).Store(from + count);
        Ints.Zero.Store(moverAttraction + count);
        Ints.Zero.Store(moverRepulsion + count);
        movers.Count = (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FindRivals(MoverArrays movers, int* rivals)
    {
        int* to = movers.To.Start, late = movers.Late.Start;
        for (int i = 0, count = movers.LateCount; i < count; i++)
        {
            // Backwards, four vectors at a time. There is a match, so what lies before the buffer is never the last.
            var target = Vector128.Create(to[late[i]]);
            var at = to + late[i];
            ulong matches;
            do
            {
                at -= 4 * Ints.Count;
                matches = Matches(at, 0, target) | Matches(at, 1, target)
                    | Matches(at, 2, target) | Matches(at, 3, target);
            }
            while (matches == 0);
            rivals[i] = (int)(at - to) + BitOperations.Log2(matches);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compact(PedestrianArrays people)
    {
        int* place = people.Place.Start, seed = people.RandomSeed.Start, speed = people.Speed.Start;
        int* ready = people.Ready.Start;
        int* attraction = (int*)people.Attraction.Start, repulsion = (int*)people.Repulsion.Start;
        nint count = 0;
        for (nint i = 0, end = people.Count; i < end; i += Ints.Count)
        {
            var places = Vector128.Load(place + i);
            var order =
                Lanes128.OrderOf(Vector128.GreaterThan(places, Vector128.Create(PedestrianArrays.Gone)), out var kept);
            Lanes128.Pack(places, order).Store(place + count);
            Lanes128.Pack(Vector128.Load(seed + i), order).Store(seed + count);
            Lanes128.Pack(Vector128.Load(speed + i), order).Store(speed + count);
            Lanes128.Pack(Vector128.Load(ready + i), order).Store(ready + count);
            Lanes128.Pack(Vector128.Load(attraction + i), order).Store(attraction + count);
            Lanes128.Pack(Vector128.Load(repulsion + i), order).Store(repulsion + count);
            count += kept;
        }

        people.Count = (int)count;
        people.Pad();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(int* values, int vector, Ints wanted) =>
        (ulong)Vector128.Equals(Vector128.Load(values + vector * Ints.Count), wanted).ExtractMostSignificantBits()
        << (vector * Ints.Count);
}
