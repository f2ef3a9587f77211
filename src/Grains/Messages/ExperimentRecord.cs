using System.Text.Json.Serialization;
using Evacuation.Grains.Storage;
using Orleans.Storage;

namespace Evacuation.Grains.Messages;

/// <summary>All that is stored of an experiment, but for its inputs and its islands.</summary>
/// <param name="Key">See <see cref="ExperimentInputs.KeyFor"/>.</param>
/// <param name="Findings">Stored before the islands are discarded, and so before the state is completed.</param>
[Immutable]
internal sealed record ExperimentRecord(
    [property: JsonPropertyName("run")] string Key, int Islands, ExperimentStatus Status, Findings? Findings)
    : IJobRecord<ExperimentRecord, ExperimentStatus>
{
    /// <summary>The type of the grain, the name of its stored record, and what messages call it.</summary>
    public const string Kind = "experiment";

    /// <summary>The scores of the play-off's rounds so far.</summary>
    public IReadOnlyList<double[]> PlayOff { get; init; } = [];

    /// <summary>Asks the store and not the grain, whose activation on a silo that was frozen may be stale.</summary>
    public static async Task<bool> IsSearchingAsync(IGrainStorage storage, string experimentKey)
    {
        var key = GrainId.Create(Kind, experimentKey[..experimentKey.IndexOf('/')]);
        var stored = (await storage.LoadAsync<ExperimentRecord>(Kind, key)).State!;
        return stored.Problem is not null || (stored.Value is { Findings: null } found && found.Key == experimentKey);
    }

    public ExperimentRecord With(JobState state) => this with
    {
        Status = Status with
        {
            State = state.State,
            Elapsed = state.Elapsed,
            Failure = state.Failure,
            Waiting = state.Waiting,
        },
    };
}
