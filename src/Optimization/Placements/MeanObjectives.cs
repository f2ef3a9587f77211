namespace Evacuation.Optimization;

/// <summary>Gives the mean objective of each of a proposal's placements, in its design scenario.</summary>
public delegate Task<double[]> MeanObjectives(Proposal proposal);
