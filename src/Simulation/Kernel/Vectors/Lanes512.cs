using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ints = System.Runtime.Intrinsics.Vector512<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary><see cref="Lanes128"/> for AVX-512.</summary>
internal static unsafe class Lanes512
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints OrderOf(Ints keep, out nint kept)
    {
        kept = BitOperations.PopCount(keep.ExtractMostSignificantBits());
        return Avx512F.Compress(Ints.Zero, keep, Ints.Indices);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Pack(Ints values, Ints order) => Avx512F.PermuteVar16x32(values, order);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Gather(byte* start, uint* offsets) => Avx512F.InsertVector256(
        Lanes256.Gather(start, offsets).ToVector512Unsafe(), Lanes256.Gather(start, offsets + 8), 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints ZipBytes(Ints a, Ints b) => Avx512BW.UnpackLow(a.AsByte(), b.AsByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(Ints a, Ints b, Ints c, Ints d, out Ints first, out Ints second, out Ints third)
    {
        Vector512<long> ab = Avx512F.UnpackLow(a, b).AsInt64(), cd = Avx512F.UnpackLow(c, d).AsInt64();
        first = Avx512F.UnpackLow(ab, cd).AsInt32();
        second = Avx512F.UnpackHigh(ab, cd).AsInt32();
        third = Avx512F.UnpackLow(Avx512F.UnpackHigh(a, b).AsInt64(), Avx512F.UnpackHigh(c, d).AsInt64()).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Reciprocal(Ints counts) => Avx512F.PermuteVar16x32(
        Vector512.Create(0, 1, 1f / 2, 1f / 3, 1f / 4, 1f / 5, 1f / 6, 1f / 7, 1f / 8, 0, 0, 0, 0, 0, 0, 0), counts);
}
