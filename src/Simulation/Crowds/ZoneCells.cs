namespace Evacuation.Simulation;

/// <summary>A zone on the grid.</summary>
/// <param name="Cells">Its open cells, in ascending order. Where zones overlap, a cell is the smallest one's.</param>
/// <param name="People">Its head count, or null if it takes a share of the crowd.</param>
public sealed record ZoneCells(Zone Zone, IReadOnlyList<int> Cells, int? People);
