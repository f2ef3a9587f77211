using System.Diagnostics;

namespace Evacuation.Grains.Telemetry;

/// <summary>
/// Spans that follow experiment → island epoch → batch. Parents travel in the messages as W3C ids, because a loop
/// outlives the call that started it. A null parent means that this piece of work is not traced.
/// </summary>
internal static class Traces
{
    private static readonly ActivitySource Source = new(TelemetryNames.Source);

    public static Activity? StartExperiment(string id)
    {
        Activity.Current = null;
        return Source.StartActivity(TelemetryNames.Activities.Experiment)?.SetTag(TelemetryNames.Tags.Experiment, id);
    }

    public static Activity? StartEpoch(string? parent, int island, long epoch) =>
        StartChild(TelemetryNames.Activities.Epoch, ActivityKind.Internal, parent)
            ?.SetTag(TelemetryNames.Tags.Island, island).SetTag(TelemetryNames.Tags.Epoch, epoch);

    public static Activity? StartBatch(string? parent, int simulations) =>
        StartChild(TelemetryNames.Activities.Batch, ActivityKind.Server, parent)
            ?.SetTag(TelemetryNames.Tags.Simulations, simulations);

    private static Activity? StartChild(string name, ActivityKind kind, string? parent) =>
        ActivityContext.TryParse(parent, null, isRemote: true, out var context)
            ? Source.StartActivity(name, kind, context)
            : null;
}
