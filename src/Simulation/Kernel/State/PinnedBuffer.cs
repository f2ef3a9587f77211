using System.Runtime.CompilerServices;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// Reusable memory that stays put and starts on a cache line. Vector loops may read four cache lines before it and two
/// after.
/// </summary>
internal sealed unsafe class PinnedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private byte[] _memory = [];
    private int _capacity = -1;

    public T* Start { get; private set; }

    public ref T this[int index] => ref Start[index];

    /// <summary>Makes room for this many items. What the buffer held may be lost.</summary>
    public void Reserve(int count)
    {
        if (count > _capacity)
        {
            _memory = GC.AllocateUninitializedArray<byte>(checked(count * sizeof(T) + 7 * CacheLine), pinned: true);
            _capacity = count;
            Start = (T*)(((nint)Unsafe.AsPointer(ref _memory[0]) + 5 * CacheLine - 1) & -CacheLine);
        }
    }

    /// <summary>A checked view.</summary>
    public Span<T> Slice(int first, int count) => new Span<T>(Start, _capacity).Slice(first, count);
}
