using Evacuation.Simulation.Crowds;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// Keeps recent crowds, so that each is drawn once and not once per placement. Bounded and thread-safe.
/// </summary>
internal sealed class CrowdCache(CrowdGenerator source, CellLayout layout, int trainingCrowds)
{
    private const int UsualPeople = 100_000;
    private const int MaxPeople = 8_000_000;
    private const int MaxCrowds = 4096;

    // Room for the training set if at all possible, since every evaluation needs it.
    private readonly PackedCrowd?[] _crowds = new PackedCrowd?[Math.Clamp(
        Math.Max(UsualPeople / source.MaxPeople, Math.Min(trainingCrowds, MaxPeople / source.MaxPeople)),
        1,
        MaxCrowds)];

    public PackedCrowd this[int index]
    {
        get
        {
            // Threads that race here draw equal crowds, so either may win.
            ref var slot = ref _crowds[index % _crowds.Length];
            var crowd = Volatile.Read(ref slot);
            if (crowd?.Index != index)
            {
                crowd = new PackedCrowd(index, source.Draw(index), layout);
                Volatile.Write(ref slot, crowd);
            }

            return crowd;
        }
    }
}
