using System.Diagnostics;
using System.Runtime.CompilerServices;
using Evacuation.Simulation.Kernel.State;
using Evacuation.Simulation.Kernel.Vectors;

namespace Evacuation.Simulation.Kernel;

/// <summary>
/// Decides who keeps a cell that several picked, and moves the others back. The highest random priority wins, which
/// is a uniform choice in whatever order the rivals meet.
/// </summary>
internal sealed unsafe class ConflictResolver(StepKernel kernel)
{
    private readonly PinnedBuffer<int> _rivals = new();

    // For a mover in a contest: who holds their target, of those who have met so far.
    private readonly PinnedBuffer<int> _holders = new();
    private readonly PinnedBuffer<int> _firstAtPlace = new();

    public void Reserve(int people)
    {
        _rivals.Reserve(people);
        _holders.Reserve(people);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resolve(MoverArrays movers, PedestrianArrays people, Occupancy floor, CellLayout layout, int step)
    {
        // Searching for a rival takes as long as their crowd is large, so larger crowds than this use a lookup table.
        // Such a crowd has the batch to itself.
        if (movers.Count > CrowdBatch.UsualPeople)
        {
            LookUpRivals(movers, layout);
        }
        else
        {
            kernel.FindRivals(movers, _rivals.Start);
        }

        int* late = movers.Late.Start, rivals = _rivals.Start, holders = _holders.Start;
        int* person = movers.Person.Start, from = movers.From.Start, seed = people.RandomSeed.Start;
        int count = movers.LateCount, key = CounterRng.PriorityKey(step);
        for (var i = 0; i < count; i++)
        {
            holders[rivals[i]] = rivals[i];
        }

        for (var i = 0; i < count; i++)
        {
            int challenger = late[i], holder = holders[rivals[i]];
            Debug.Assert(
                holder < challenger && movers.To[holder] == movers.To[challenger], "Only free places are picked.");
            var holds =
                CounterRng.Priority(seed[person[holder]], key) > CounterRng.Priority(seed[person[challenger]], key);

            // Arithmetic, since a branch on a fair coin is mispredicted half the time.
            var loser = holder + ((challenger - holder) & -(holds ? 1 : 0));
            holders[rivals[i]] = holders[challenger] = holder + challenger - loser;
            floor.Toggle(people.Place[person[loser]] = from[loser]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpRivals(MoverArrays movers, CellLayout layout)
    {
        _firstAtPlace.Reserve(layout.PlacesPerCrowd);
        int* first = _firstAtPlace.Start, to = movers.To.Start;
        for (var mover = movers.Count - 1; mover >= 0; mover--)
        {
            Debug.Assert(to[mover] < layout.PlacesPerCrowd, "The batch has one crowd.");
            first[to[mover]] = mover;
        }

        for (var i = 0; i < movers.LateCount; i++)
        {
            _rivals[i] = first[to[movers.Late[i]]];
        }
    }
}
