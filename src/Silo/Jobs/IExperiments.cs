using Evacuation.Grains;
using Evacuation.Simulation;

namespace Evacuation.Silo;

/// <summary>
/// The experiments in a data folder or on a cluster. An unknown id, or a request that the experiment's state rules
/// out, throws <see cref="InputException"/>. A store or cluster that fails throws <see cref="UnavailableException"/>.
/// Disposing an embedded store checkpoints and stops what it runs; a cluster carries on.
/// </summary>
public interface IExperiments : IAsyncDisposable
{
    /// <summary>Validates and stores the request, and starts it. Returns its new id.</summary>
    Task<string> SubmitAsync(ExperimentRequest request, CancellationToken cancellation = default);

    Task<ExperimentStatus> StatusAsync(string id, CancellationToken cancellation = default);

    /// <summary>The status a few times a second. The last one is the first whose state is not running.</summary>
    IAsyncEnumerable<ExperimentStatus> WatchAsync(string id, CancellationToken cancellation = default);

    /// <summary>Oldest first.</summary>
    Task<IReadOnlyList<ExperimentStatus>> ListAsync(CancellationToken cancellation = default);

    /// <summary>Stops an experiment and keeps its checkpoints. One that has ended stays as it is.</summary>
    Task<ExperimentStatus> CancelAsync(string id, CancellationToken cancellation = default);

    /// <summary>Carries on from the checkpoints. One that is completed, or running here, stays as it is.</summary>
    Task<ExperimentStatus> ResumeAsync(string id, CancellationToken cancellation = default);

    /// <summary>The experiment must be completed.</summary>
    Task<ExperimentResult> ResultAsync(string id, CancellationToken cancellation = default);

    /// <summary>Removes all that is stored of an experiment, which must not be running.</summary>
    Task DeleteAsync(string id, CancellationToken cancellation = default);
}
