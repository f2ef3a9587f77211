using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ints = System.Runtime.Intrinsics.Vector256<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary><see cref="Lanes128"/> for AVX2.</summary>
internal static unsafe class Lanes256
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints OrderOf(Ints keep, out nint kept)
    {
        var mask = keep.ExtractMostSignificantBits();
        kept = BitOperations.PopCount(mask);
        return Avx2.ConvertToVector256Int32(CompressTables.OfEightLanes + 8 * mask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Pack(Ints values, Ints order) => Avx2.PermuteVar8x32(values, order);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Gather(byte* start, uint* offsets) => Avx2.InsertVector128(
        Sse2.LoadVector128((int*)(start + offsets[0])).ToVector256Unsafe(),
        Sse2.LoadVector128((int*)(start + offsets[4])),
        1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints ZipBytes(Ints a, Ints b) => Avx2.UnpackLow(a.AsByte(), b.AsByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(Ints a, Ints b, Ints c, Ints d, out Ints first, out Ints second, out Ints third)
    {
        Vector256<long> ab = Avx2.UnpackLow(a, b).AsInt64(), cd = Avx2.UnpackLow(c, d).AsInt64();
        first = Avx2.UnpackLow(ab, cd).AsInt32();
        second = Avx2.UnpackHigh(ab, cd).AsInt32();
        third = Avx2.UnpackLow(Avx2.UnpackHigh(a, b).AsInt64(), Avx2.UnpackHigh(c, d).AsInt64()).AsInt32();
    }

    // The lookup reads three bits, so 8 finds the first entry.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Reciprocal(Ints counts) =>
        Avx2.PermuteVar8x32(Vector256.Create(1f / 8, 1, 1f / 2, 1f / 3, 1f / 4, 1f / 5, 1f / 6, 1f / 7), counts);
}
