namespace Evacuation.Optimization;

/// <summary>How a placement is scored on the loss of each exit in turn, from the start. Existing exits count.</summary>
public enum LostExit
{
    /// <summary>Every exit is open.</summary>
    None,

    /// <summary>By the exit whose loss gives the highest mean objective.</summary>
    Worst,

    /// <summary>By the mean over the exits.</summary>
    Mean,
}
