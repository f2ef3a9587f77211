using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Ints = System.Runtime.Intrinsics.Vector128<int>;

namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary>
/// The few operations that differ from one vector width to another, here for Neon, SSE and software.
/// Wider vectors gather, zip and transpose within each block of four lanes.
/// </summary>
internal static unsafe class Lanes128
{
    /// <summary>The order with which <see cref="Pack"/> brings the lanes that are set to the front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints OrderOf(Ints keep, out nint kept)
    {
        var mask = keep.ExtractMostSignificantBits();
        kept = BitOperations.PopCount(mask);
        return Vector128.Load((int*)(CompressTables.OfFourLanes + 16 * mask));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Pack(Ints values, Ints order) =>
        Vector128.ShuffleNative(values.AsByte(), order.AsByte()).AsInt32();

    /// <summary>Loads each block from the offset of its first lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Gather(byte* start, uint* offsets) => Vector128.Load((int*)(start + *offsets));

    /// <summary>Interleaves the first eight bytes of two blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints ZipBytes(Ints a, Ints b) =>
        Sse2.IsSupported ? Sse2.UnpackLow(a.AsByte(), b.AsByte()).AsInt32()
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a.AsByte(), b.AsByte()).AsInt32()
        : (Vector128.WidenLower(a.AsByte()) | (Vector128.WidenLower(b.AsByte()) << 8)).AsInt32();

    /// <summary>Turns four pedestrians' blocks into their first, second and third ints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(Ints a, Ints b, Ints c, Ints d, out Ints first, out Ints second, out Ints third)
    {
        if (Sse2.IsSupported)
        {
            Vector128<long> ab = Sse2.UnpackLow(a, b).AsInt64(), cd = Sse2.UnpackLow(c, d).AsInt64();
            first = Sse2.UnpackLow(ab, cd).AsInt32();
            second = Sse2.UnpackHigh(ab, cd).AsInt32();
            third = Sse2.UnpackLow(Sse2.UnpackHigh(a, b).AsInt64(), Sse2.UnpackHigh(c, d).AsInt64()).AsInt32();
        }
        else if (AdvSimd.Arm64.IsSupported)
        {
            Ints ac = AdvSimd.Arm64.ZipLow(a, c), bd = AdvSimd.Arm64.ZipLow(b, d);
            first = AdvSimd.Arm64.ZipLow(ac, bd);
            second = AdvSimd.Arm64.ZipHigh(ac, bd);
            third = AdvSimd.Arm64.ZipLow(AdvSimd.Arm64.ZipHigh(a, c), AdvSimd.Arm64.ZipHigh(b, d));
        }
        else
        {
            first = Vector128.Create(a[0], b[0], c[0], d[0]);
            second = Vector128.Create(a[1], b[1], c[1], d[1]);
            third = Vector128.Create(a[2], b[2], c[2], d[2]);
        }
    }

    /// <summary>1 over each lane's low four bits, where those are from 1 to 8; elsewhere anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Reciprocal(Ints counts) =>
        Vector128<float>.One / Vector128.ConvertToSingle(counts & Vector128.Create(15));
}
