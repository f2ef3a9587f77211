using System.Collections.Concurrent;
using BitFaster.Caching;
using BitFaster.Caching.Lru;
using Evacuation.Optimization;
using Evacuation.Simulation;
using Microsoft.Extensions.Options;

namespace Evacuation.Grains;

/// <summary>An experiment's inputs, made ready for work on this silo.</summary>
/// <param name="Key">See <see cref="Inputs.RunKey"/>.</param>
/// <param name="Scenario">Held so that other experiments on the same plan and settings can find it.</param>
/// <param name="Retry">For its batches.</param>
internal sealed record Run(
    string Key, Lazy<Scenario> Scenario, Search Search, SuitableSilos Silos, Dispatcher Dispatcher, RetryPolicy Retry);

/// <summary>
/// Fetches an experiment's inputs once for all the islands and batches on a silo, and keeps them while in use.
/// </summary>
internal sealed class Runs : IDisposable
{
    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(1);

    private readonly IAsyncCache<string, Run> _runs = new ConcurrentLruBuilder<string, Run>()
        .WithCapacity(1024).WithExpireAfterAccess(Unused).WithAtomicGetOrAdd().AsAsyncCache().Build();

    // Weak, so that a grid and its crowds are shared while in use, and can be freed as soon as they are not.
    private readonly ConcurrentDictionary<UInt128, WeakReference<Lazy<Scenario>>> _scenarios = new();
    private readonly IGrainFactory _grains;
    private readonly SiloDirectory _directory;
    private readonly Roster _roster;
    private readonly Func<RetryPolicy> _newRetryPolicy;
    private readonly Metrics _metrics;
    private readonly GrainOptions _options;
    private readonly Timer _sweeper;

    public Runs(
        IGrainFactory grains,
        SiloDirectory directory,
        Roster roster,
        Func<RetryPolicy> newRetryPolicy,
        Metrics metrics,
        IOptions<GrainOptions> options)
    {
        (_grains, _directory, _roster) = (grains, directory, roster);
        (_newRetryPolicy, _metrics, _options) = (newRetryPolicy, metrics, options.Value);
        _sweeper = new Timer(_ => Sweep(), null, Unused, Unused);
    }

    /// <exception cref="WorkFailedException">The inputs cannot be used.</exception>
    /// <exception cref="UnsuitableSiloException">They can, but not on this silo.</exception>
    public Task<Run> GetAsync(string key) => _runs.TryGet(key, out var run)
        ? Task.FromResult(run)
        : Task.Run(() => _runs.GetOrAddAsync(key, LoadAsync).AsTask());

    public void Dispose() => _sweeper.Dispose();

    private async Task<Run> LoadAsync(string key)
    {
        var inputs = await _grains.GetGrain<IExperimentGrain>(key[..key.IndexOf('/')]).GetInputs(key);
        _metrics.PlanLoaded();
        try
        {
            var silos = inputs.SilosIn(_directory);
            silos.RequireLocal();

            // Experiments that have ended are no longer counted, but may still be cached.
            var bytes = silos.Work.Memory.Total(_options.Cores, Math.Max(1, silos.Current.Count));
            if (GC.GetTotalMemory(forceFullCollection: false) + bytes > _options.MemoryMegabytes << 20)
            {
                _runs.Clear();
            }

            var scenario = Share(silos.Work.ScenarioHash, inputs);
            var search = Search.For(inputs.ToSearch(), scenario.Value);
            return new Run(key, scenario, search, silos, new Dispatcher(_roster.WorkersOf(silos)), _newRetryPolicy());
        }
        catch (InputException exception)
        {
            throw new WorkFailedException(exception.Message);
        }
        catch (OutOfMemoryException)
        {
            // A Lazy would throw the same again.
            _scenarios.TryRemove(inputs.ScenarioHash(), out _);
            throw;
        }
    }

    private Lazy<Scenario> Share(UInt128 hash, Inputs inputs)
    {
        var scenario = new Lazy<Scenario>(() => Build(inputs.ToRequest()));
        var shared = _scenarios.GetOrAdd(hash, new WeakReference<Lazy<Scenario>>(scenario));
        if (shared.TryGetTarget(out var known))
        {
            return known;
        }

        shared.SetTarget(scenario);
        return scenario;

        static Scenario Build(ExperimentRequest request) => new(request.Plan, request.Settings);
    }

    private void Sweep()
    {
        _runs.Policy.ExpireAfterAccess.Value!.TrimExpired();
        foreach (var unused in _scenarios.Where(scenario => !scenario.Value.TryGetTarget(out _)))
        {
            _scenarios.TryRemove(unused);
        }
    }
}
