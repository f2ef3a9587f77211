using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>Which places are free, for every crowd of a batch. See <see cref="CellLayout"/>.</summary>
internal sealed unsafe class Occupancy
{
    private readonly PinnedBuffer<byte> _free = new();

    public byte* Free => _free.Start;

    public void Clear(CellLayout layout, int crowds)
    {
        var bytes = layout.EmptyFloor.Length;

        // A window's second load may reach into the strip after the last.
        _free.Reserve(crowds * bytes + layout.StripBytes);
        for (var crowd = 0; crowd < crowds; crowd++)
        {
            layout.EmptyFloor.CopyTo(_free.Slice(crowd * bytes, bytes));
        }
    }

    /// <summary>Makes a free place occupied, or an occupied one free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Toggle(int place) => Free[place >> 3] ^= (byte)(1 << (place & 7));
}
