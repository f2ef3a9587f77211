namespace Evacuation.Simulation;

/// <summary>Some exit cells close during the evacuation, and everyone re-routes at once.</summary>
/// <param name="Time">When, in seconds. Nobody leaves by a closed cell at this time or later.</param>
/// <param name="Remaining">The exit cells that stay open.</param>
public sealed record ExitClosure(double Time, ExitCells Remaining);
