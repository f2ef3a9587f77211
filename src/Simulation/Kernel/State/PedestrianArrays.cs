using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>Everyone in a batch of crowds, crowd after crowd, with an array for each trait.</summary>
internal sealed class PedestrianArrays
{
    /// <summary>The place of someone who has left and is not yet swept out of the arrays.</summary>
    public const int Gone = -1;

    /// <summary>The lanes of the widest vector.</summary>
    public const int MaxLanes = 16;

    public int Count { get; set; }

    public PinnedBuffer<int> Place { get; } = new();

    public PinnedBuffer<int> RandomSeed { get; } = new();

    /// <summary>The speed share, in <see cref="CounterRng.SpeedBits"/> bits; 0 for those who are gone.</summary>
    public PinnedBuffer<int> Speed { get; } = new();

    /// <summary>They stand still in the steps before the one that holds this tick.</summary>
    public PinnedBuffer<int> Ready { get; } = new();

    public PinnedBuffer<float> Attraction { get; } = new();

    public PinnedBuffer<float> Repulsion { get; } = new();

    public void Clear(int capacity)
    {
        Count = 0;
        Place.Reserve(capacity + MaxLanes);
        RandomSeed.Reserve(capacity);
        Speed.Reserve(capacity + MaxLanes);
        Ready.Reserve(capacity);
        Attraction.Reserve(capacity);
        Repulsion.Reserve(capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PackedCrowd crowd, int firstPlace)
    {
        var places = Place.Slice(Count, crowd.Count);
        for (var i = 0; i < places.Length; i++)
        {
            places[i] = firstPlace + crowd.Place[i];
        }

        crowd.RandomSeed.CopyTo(RandomSeed.Slice(Count, crowd.Count));
        crowd.Speed.CopyTo(Speed.Slice(Count, crowd.Count));
        crowd.Ready.CopyTo(Ready.Slice(Count, crowd.Count));
        crowd.Attraction.CopyTo(Attraction.Slice(Count, crowd.Count));
        crowd.Repulsion.CopyTo(Repulsion.Slice(Count, crowd.Count));
        Count += crowd.Count;
        Pad();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int person)
    {
        Place[person] = Gone;
        Speed[person] = 0;
    }

    /// <summary>Fills the last vector with people who are gone, so that no loop needs a tail.</summary>
    public void Pad()
    {
        Place.Slice(Count, MaxLanes).Fill(Gone);
        Speed.Slice(Count, MaxLanes).Clear();
    }
}
