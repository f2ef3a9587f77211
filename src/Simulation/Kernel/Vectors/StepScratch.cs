namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary>
/// What the passes of a step hand to each other, for as many movers as stay in the first-level cache. Short passes
/// beat one long one: the processor overlaps their iterations, and they fit in sixteen registers.
/// </summary>
internal unsafe struct StepScratch
{
    public const int Size = 128;

    /// <summary>The byte of the floor at which a mover's 5 × 5 window starts.</summary>
    public fixed uint WindowStart[Size];

    /// <summary>The byte of the static field at which their 3 × 3 paths start.</summary>
    public fixed uint PathsStart[Size];

    /// <summary>Bit 5 · row + column is set if a step to that cell of the window is possible.</summary>
    public fixed int Window[Size];

    /// <summary>
    /// 1 + the free neighbours of the three cells to the west, at bits 10, 15 and 20 from south to north.
    /// </summary>
    public fixed int WestRoom[Size];

    public fixed int MiddleRoom[Size];

    public fixed int EastRoom[Size];

    /// <summary>For each vector of movers, a vector for each neighbour.</summary>
    public fixed float Costs[8 * Size];

    /// <summary>The highest cost of a free neighbour.</summary>
    public fixed float Worst[Size];

    /// <summary>The weight of that neighbour.</summary>
    public fixed float Least[Size];

    /// <summary>Where they go: 8 · rows + columns.</summary>
    public fixed int Step[Size];

    /// <summary>The path from where they stand.</summary>
    public fixed float Path[Size];

    /// <summary>The byte of the floor that holds the place which they leave or enter.</summary>
    public fixed uint Byte[Size];

    /// <summary>That place's bit in it; 0 in spare lanes.</summary>
    public fixed int Bit[Size];

    /// <summary>That byte as they found it on entering.</summary>
    public fixed int Found[Size];
}
