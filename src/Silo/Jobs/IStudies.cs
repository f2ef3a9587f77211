using Evacuation.Grains;

namespace Evacuation.Silo;

/// <summary>The studies that lie beside some <see cref="IExperiments"/>, and fail in the same ways.</summary>
public interface IStudies
{
    /// <summary>Whether an id is a study's, and not an experiment's.</summary>
    bool Owns(string id);

    /// <summary>
    /// Stores and starts a study, and returns its id. The same design has the same id, whatever its number of runs,
    /// and carries on from what is stored.
    /// </summary>
    Task<string> SubmitAsync(StudyDesign design);

    Task<StudyStatus> StatusAsync(string id, CancellationToken cancellation = default);

    /// <summary>The status a few times a second. The last one is the first whose state is not running.</summary>
    IAsyncEnumerable<StudyStatus> WatchAsync(string id, CancellationToken cancellation = default);

    Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation = default);

    Task<StudyStatus> CancelAsync(string id, CancellationToken cancellation = default);

    Task<StudyStatus> ResumeAsync(string id, CancellationToken cancellation = default);

    /// <summary>The study must be completed.</summary>
    /// <param name="runs">How many of each combination's runs to take, if not all that are stored.</param>
    Task<StudyResult> ResultAsync(string id, int? runs = null, CancellationToken cancellation = default);

    Task DeleteAsync(string id, CancellationToken cancellation = default);
}
