using Evacuation.Grains;
using Evacuation.Silo.Jobs;
using Microsoft.Extensions.Hosting;

namespace Evacuation.Silo;

/// <summary>The experiments of a <see cref="JobClient"/>, which also takes the other kinds of job.</summary>
public sealed class Experiments : IExperiments
{
    private readonly JobsOfKind<ExperimentStatus> _experiments;

    internal Experiments(IHost host)
        : this(new JobClient(host))
    {
    }

    private Experiments(JobClient jobs) => _experiments = new(jobs, JobKind.Experiment);

    internal JobClient Jobs => _experiments.Jobs;

    internal IServiceProvider Services => Jobs.Services;

    /// <inheritdoc cref="JobClient.WarmUp"/>
    public static void WarmUp() => JobClient.WarmUp();

    /// <inheritdoc cref="JobClient.OpenAsync"/>
    public static async Task<IExperiments> OpenAsync(string dataFolder, CancellationToken cancellation = default) =>
        new Experiments(await JobClient.OpenAsync(dataFolder, cancellation));

    /// <inheritdoc cref="JobClient.ConnectAsync"/>
    public static async Task<IExperiments> ConnectAsync(string redis, CancellationToken cancellation = default) =>
        new Experiments(await JobClient.ConnectAsync(redis, cancellation));

    /// <summary>The studies in the store or cluster that this class opened.</summary>
    public static IStudies StudiesOf(IExperiments experiments) => new Studies(((Experiments)experiments).Jobs);

    public async Task<string> SubmitAsync(ExperimentRequest request, CancellationToken cancellation = default)
    {
        // Once it is on its way the caller must learn the id, or the experiment would run on unknown.
        cancellation.ThrowIfCancellationRequested();
        var id = JobId.New();
        await Jobs.SubmitAsync(id, request, CancellationToken.None);
        return id;
    }

    public Task<ExperimentStatus> StatusAsync(string id, CancellationToken cancellation = default) =>
        _experiments.StatusAsync(id, cancellation);

    public IAsyncEnumerable<ExperimentStatus> WatchAsync(string id, CancellationToken cancellation = default) =>
        _experiments.WatchAsync(id, cancellation);

    public Task<IReadOnlyList<ExperimentStatus>> ListAsync(CancellationToken cancellation = default) =>
        _experiments.ListAsync(cancellation);

    public Task<ExperimentStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        _experiments.CancelAsync(id, cancellation);

    public Task<ExperimentStatus> ResumeAsync(string id, CancellationToken cancellation = default) =>
        _experiments.ResumeAsync(id, cancellation);

    public Task<ExperimentResult> ResultAsync(string id, CancellationToken cancellation = default) =>
        Jobs.ExperimentResultAsync(id, cancellation);

    public Task DeleteAsync(string id, CancellationToken cancellation = default) =>
        _experiments.DeleteAsync(id, cancellation);

    public ValueTask DisposeAsync() => Jobs.DisposeAsync();
}
