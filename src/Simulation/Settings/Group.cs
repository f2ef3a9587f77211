namespace Evacuation.Simulation;

/// <summary>People who move alike. What a group leaves unset is as for the rest of the crowd.</summary>
/// <param name="Share">The chance that someone belongs to it, unless their zone names a group.</param>
public sealed record Group(string Name, double Share)
{
    public Interval<double>? SpeedShare { get; init; }

    /// <summary>How long they take to react, in seconds.</summary>
    public Interval<double>? Delay { get; init; }
}
