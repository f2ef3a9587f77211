using Evacuation.Contracts.Jobs;
using Evacuation.Simulation;

namespace Evacuation.Silo.Jobs;

/// <summary>A client's jobs of one kind, with their own type of status. An id of another kind is unknown.</summary>
internal class JobsOfKind<TStatus>(JobClient jobs, JobKind kind)
    where TStatus : IJobStatus
{
    public JobClient Jobs => jobs;

    public bool Owns(string id) => JobId.KindOf(id) == kind;

    public async Task<TStatus> StatusAsync(string id, CancellationToken cancellation) =>
        (TStatus)await jobs.StatusAsync(Owned(id), cancellation);

    public IAsyncEnumerable<TStatus> WatchAsync(string id, CancellationToken cancellation) =>
        jobs.WatchAsync(Owned(id), cancellation).Select(status => (TStatus)status);

    public async Task<IReadOnlyList<TStatus>> ListAsync(CancellationToken cancellation) =>
        [.. (await jobs.ListAsync(cancellation)).OfType<TStatus>()];

    public async Task<TStatus> CancelAsync(string id, CancellationToken cancellation) =>
        (TStatus)await jobs.CancelAsync(Owned(id), cancellation);

    public async Task<TStatus> ResumeAsync(string id, CancellationToken cancellation) =>
        (TStatus)await jobs.ResumeAsync(Owned(id), cancellation);

    public async Task DeleteAsync(string id, CancellationToken cancellation) =>
        await jobs.DeleteAsync(Owned(id), cancellation);

    private string Owned(string id) => Owns(id)
        ? id
        : throw new InputException($"{kind} \"{id}\"", null, $"There is no such {kind.ToString().ToLowerInvariant()}.");
}
