using Evacuation.Plans.Diagnostics;

namespace Evacuation.Reports.Results;

/// <summary>What a host tells the reports about itself.</summary>
public sealed record ReportOptions
{
    public static string Version { get; } = typeof(ReportOptions).Assembly.GetName().Version!.ToString(3);

    public OptionWording Wording { get; init; } = OptionHint.InPlainWords;

    /// <summary>Gives the host's command that repeats a result from its own <c>result.json</c>.</summary>
    public Func<PlacementResult, string?> CommandFor { get; init; } = _ => null;

    /// <summary>Gives the host's command that runs a study file.</summary>
    public Func<string, string?> CommandForStudy { get; init; } = _ => null;

    /// <summary>Whether trajectories are to be complete, however large that makes them.</summary>
    public bool KeepsEveryStep { get; init; }

    public Action<WorkProgress>? Progress { get; init; }
}
