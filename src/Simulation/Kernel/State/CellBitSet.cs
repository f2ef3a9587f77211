using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>A bit for each place, the same for every crowd.</summary>
internal readonly unsafe struct CellBitSet(uint* words, uint placeMask)
{
    public void Add(int place) => words[place >> 5] |= 1u << place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int place) => ((words[((uint)place & placeMask) >> 5] >> place) & 1) != 0;
}
