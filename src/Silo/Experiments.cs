using System.Diagnostics;
using System.Runtime.CompilerServices;
using Evacuation.Grains;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Evacuation.Silo;

/// <summary>Talks to the experiment grains, which are the same in this process and on a cluster.</summary>
public sealed partial class Experiments : IExperiments
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // Long enough for a whole cluster to restart, or for 100,000 islands to stop.
    private static readonly TimeSpan LongPatience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(400);

    private readonly IHost _host;

    internal Experiments(IHost host) => _host = host;

    internal IServiceProvider Services => _host.Services;

    /// <summary>Has a spare core load code for <see cref="OpenAsync"/>, while the caller reads its inputs.</summary>
    public static void WarmUp() => Rehearsal.Start();

    /// <summary>
    /// Hosts a silo in this process, with its store in a folder. Nothing in it starts until asked to.
    /// </summary>
    public static async Task<IExperiments> OpenAsync(string dataFolder, CancellationToken cancellation = default)
    {
        if (string.IsNullOrWhiteSpace(dataFolder) || File.Exists(dataFolder))
        {
            throw new InputException("--data", null, $"\"{dataFolder}\" is not a folder.");
        }

        return new Experiments(await EmbeddedSilo.StartAsync(dataFolder, null, cancellation));
    }

    /// <summary>Joins a cluster as a client. Its name and TLS files come from the environment.</summary>
    /// <param name="redis">A StackExchange.Redis connection string.</param>
    public static async Task<IExperiments> ConnectAsync(string redis, CancellationToken cancellation = default) =>
        new Experiments(await ClusterClient.StartAsync(redis, null, cancellation));

    public async Task<string> SubmitAsync(ExperimentRequest request, CancellationToken cancellation = default)
    {
        var (id, inputs) = (ExperimentId.New(), Inputs.Of(request));

        // Once it is on its way the caller must learn the id, or the experiment would run on unknown.
        cancellation.ThrowIfCancellationRequested();
        await CallAsync(id, grain => grain.Submit(inputs), Patience, CancellationToken.None);
        return id;
    }

    public Task<ExperimentStatus> StatusAsync(string id, CancellationToken cancellation = default) =>
        CallAsync(id, StatusOfAsync, Patience, cancellation);

    public async IAsyncEnumerable<ExperimentStatus> WatchAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var status = await StatusAsync(id, cancellation);
        yield return status;
        while (status.State == ExperimentState.Running)
        {
            yield return status = await CallAsync(id, NextAsync, LongPatience, cancellation);
        }

        static async Task<ExperimentStatus> NextAsync(IExperimentGrain grain)
        {
            await grain.Wait(WatchInterval).WaitAsync(Pace.Slack, CancellationToken.None);
            return await StatusOfAsync(grain);
        }
    }

    public async Task<IReadOnlyList<ExperimentStatus>> ListAsync(CancellationToken cancellation = default)
    {
        var ids = await RetryAsync(Services.GetRequiredService<ICatalog>().ListAsync, "list", Patience, cancellation);
        var found = new ExperimentStatus?[ids.Count];
        await Waiting.ForEachAsync(
            ids.Count,
            16,
            async (i, stop) => found[i] = await CallAsync(ids[i], EntryOfAsync, Patience, stop),
            cancellation);
        return [.. found.OfType<ExperimentStatus>().OrderBy(status => status.Created)];
    }

    public Task<ExperimentStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        CallAsync(id, grain => grain.Cancel(), LongPatience, cancellation);

    public Task<ExperimentStatus> ResumeAsync(string id, CancellationToken cancellation = default) =>
        CallAsync(id, grain => grain.Resume(), Patience, cancellation);

    public async Task<ExperimentResult> ResultAsync(string id, CancellationToken cancellation = default)
    {
        var record = await CallAsync(id, grain => grain.GetResult(), Patience, cancellation);
        var inputs = await CallAsync(id, grain => grain.GetInputs(record.Run), Patience, cancellation);
        return new ExperimentResult(record.Status, inputs.ToRequest(), inputs.Version, record.Findings!);
    }

    public async Task DeleteAsync(string id, CancellationToken cancellation = default)
    {
        _ = await CallAsync(id, EntryOfAsync, Patience, cancellation) ?? throw Refusal(id, ExperimentId.Unknown);
        await CallAsync(id, DeleteOneAsync, LongPatience, cancellation);

        static async Task<bool> DeleteOneAsync(IExperimentGrain grain)
        {
            await grain.Delete();
            return true;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync().Settled();
        _host.Dispose();
    }

    private static async Task<ExperimentStatus> StatusOfAsync(IExperimentGrain grain) =>
        await grain.GetStatus() ?? throw new RefusalException(ExperimentId.Unknown);

    /// <summary>A record that cannot be read must not hide the others, and must be seen to be deleted.</summary>
    private static async Task<ExperimentStatus?> EntryOfAsync(IExperimentGrain grain)
    {
        try
        {
            return await grain.GetStatus();
        }
        catch (Exception exception) when (Retrier.LastingCause(exception) is StoreException cause)
        {
            var id = grain.GetPrimaryKeyString();
            return new(id, ExperimentState.Failed, "(unreadable)", default, 0, DateTimeOffset.UnixEpoch)
            {
                Failure = cause.Message,
            };
        }
    }

    private static InputException Refusal(string id, string cause) => new($"Experiment \"{id}\"", null, cause);

    private static async Task<T> RetryAsync<T>(
        Func<Task<T>> call, string id, TimeSpan patience, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        for (var failures = 1; ; failures++)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception exception) when (!cancellation.IsCancellationRequested)
            {
                var cause = Retrier.LastingCause(exception);
                if (cause is not null || (failures > 1 && Stopwatch.GetElapsedTime(start) > patience))
                {
                    var message = cause?.Message
                        ?? $"The cluster has not answered for {patience.TotalSeconds} s: {exception.Message}";
                    throw cause is RefusalException ? Refusal(id, message) : new UnavailableException(message);
                }
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                throw new OperationCanceledException(cancellation);
            }

            await Task.Delay(Retrier.BackOff(failures), cancellation);
        }
    }

    private async Task<T> CallAsync<T>(
        string id, Func<IExperimentGrain, Task<T>> call, TimeSpan patience, CancellationToken cancellation)
    {
        var key = id.Trim().ToLowerInvariant();
        var grain = ExperimentId.IsValid(key)
            ? Services.GetRequiredService<IGrainFactory>().GetGrain<IExperimentGrain>(key)
            : throw Refusal(id, ExperimentId.Unknown);
        return await RetryAsync(() => call(grain), id, patience, cancellation);
    }
}
