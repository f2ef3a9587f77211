using System.Runtime.InteropServices;

namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary>
/// For each mask, the shuffle that brings its lanes to the front. Only AVX-512 can work that out itself.
/// </summary>
internal static unsafe class CompressTables
{
    /// <summary>Sixteen byte indices for each mask.</summary>
    public static readonly byte* OfFourLanes = Build(lanes: 4, indicesPerLane: 4);

    /// <summary>Eight lane indices for each mask.</summary>
    public static readonly byte* OfEightLanes = Build(lanes: 8, indicesPerLane: 1);

    private static byte* Build(int lanes, int indicesPerLane)
    {
        var size = lanes * indicesPerLane;
        var table = (byte*)NativeMemory.AllocZeroed((nuint)(size << lanes));
        for (var mask = 0; mask < 1 << lanes; mask++)
        {
            var next = table + mask * size;
            for (var index = 0; index < size; index++)
            {
                if ((mask >> (index / indicesPerLane) & 1) != 0)
                {
                    *next++ = (byte)index;
                }
            }
        }

        return table;
    }
}
