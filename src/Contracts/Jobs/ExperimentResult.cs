namespace Evacuation.Grains;

/// <summary>A completed experiment, with the inputs that repeat it.</summary>
/// <param name="Version">The release that accepted the experiment.</param>
public sealed record ExperimentResult(
    ExperimentStatus Status, ExperimentRequest Request, string Version, Findings Findings);
