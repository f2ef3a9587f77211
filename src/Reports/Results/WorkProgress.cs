namespace Evacuation.Reports.Results;

/// <summary>How far some work has come.</summary>
/// <param name="Share">From 0 to 1.</param>
public sealed record WorkProgress(double Share, string Text);
