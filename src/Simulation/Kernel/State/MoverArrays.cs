namespace Evacuation.Simulation.Kernel.State;

/// <summary>Those who try to move in this step, packed together so that every lane does useful work.</summary>
internal sealed class MoverArrays
{
    public int Count { get; set; }

    /// <summary>Each one's index in <see cref="PedestrianArrays"/>.</summary>
    public PinnedBuffer<int> Person { get; } = new();

    public PinnedBuffer<int> From { get; } = new();

    /// <summary>The place that they picked; their own when no neighbour is free.</summary>
    public PinnedBuffer<int> To { get; } = new();

    /// <summary>The random bits that passed the speed test.</summary>
    public PinnedBuffer<int> Draw { get; } = new();

    public PinnedBuffer<float> Attraction { get; } = new();

    public PinnedBuffer<float> Repulsion { get; } = new();

    /// <summary>The movers whose target an earlier one picked too.</summary>
    public PinnedBuffer<int> Late { get; } = new();

    public int LateCount { get; set; }

    /// <summary>The people among them who are within a step of an exit cell.</summary>
    public PinnedBuffer<int> NearExit { get; } = new();

    public int NearExitCount { get; set; }

    public void Reserve(int capacity)
    {
        Person.Reserve(capacity);
        From.Reserve(capacity);
        To.Reserve(capacity);
        Draw.Reserve(capacity);
        Attraction.Reserve(capacity);
        Repulsion.Reserve(capacity);
        Late.Reserve(capacity);
        NearExit.Reserve(capacity);
    }
}
