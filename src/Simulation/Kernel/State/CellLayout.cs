using System.Numerics;

namespace Evacuation.Simulation.Kernel.State;

/// <summary>
/// Where a grid's cells lie in the kernel's memory.
/// <para>
/// A crowd's floor has a bit for each cell, set while it is free. The grid, with two cells of wall around it, is cut
/// into strips eight cells wide, a byte to a row, so two loads fetch the 5 × 5 cells that decide a pedestrian's move.
/// A <b>place</b> is the number of such a bit: crowd, strip, row and column within the strip, from high bits to low.
/// </para>
/// <para>The static field lies row by row, with one cell of wall around it. A <b>slot</b> is an index into it.</para>
/// </summary>
internal sealed class CellLayout
{
    public const int Margin = 2;

    private readonly int _columns;

    public CellLayout(Grid grid)
    {
        _columns = grid.Columns;
        RowBits = BitsFor(grid.Rows + 2 * Margin);
        PlaceBits = 3 + RowBits + BitsFor((grid.Columns + 2 * Margin + 7) / 8);
        Stride = grid.Columns + 2;
        EmptyFloor = new byte[1 << (PlaceBits - 3)];
        EmptyField = new int[Stride * (grid.Rows + 2)];
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            if (!grid.IsBlocked(cell))
            {
                var place = PlaceOf(cell);
                EmptyFloor[place >> 3] |= (byte)(1 << (place & 7));
                EmptyField[SlotAt(place)] = int.MaxValue;
            }
        }
    }

    public int RowBits { get; }

    /// <summary>How many of a place's bits lie below its crowd's number.</summary>
    public int PlaceBits { get; }

    public int PlacesPerCrowd => 1 << PlaceBits;

    public int StripBytes => 1 << RowBits;

    /// <summary>The slots in a row.</summary>
    public int Stride { get; }

    public byte[] EmptyFloor { get; }

    /// <summary>The largest distance on open cells, and 0 on walls so that no path improves on it.</summary>
    public int[] EmptyField { get; }

    /// <summary>Whether two adjacent places, whose bits differ like this, meet only at a corner.</summary>
    public static bool ChangesRowAndColumn(int changedBits) => (changedBits & 0b1001) == 0b1001;

    public int PlaceOf(int cell)
    {
        var (row, column) = Math.DivRem(cell, _columns);
        return ((column + Margin) >> 3 << (RowBits + 3)) | ((row + Margin) << 3) | ((column + Margin) & 7);
    }

    public int SlotOf(int cell) => (cell / _columns + 1) * Stride + cell % _columns + 1;

    public int CrowdAt(int place) => place >> PlaceBits;

    public int RowAt(int place) => ((place >> 3) & (StripBytes - 1)) - Margin;

    public int ColumnAt(int place) => ((((place & (PlacesPerCrowd - 1)) >> RowBits) & ~7) | (place & 7)) - Margin;

    public int CellAt(int place) => RowAt(place) * _columns + ColumnAt(place);

    public int SlotAt(int place) => (RowAt(place) + 1) * Stride + ColumnAt(place) + 1;

    private static int BitsFor(int count) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)count));
}
