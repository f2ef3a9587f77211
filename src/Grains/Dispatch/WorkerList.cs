using Evacuation.Grains.Capacity;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Messages;
using Microsoft.Extensions.Options;

namespace Evacuation.Grains.Dispatch;

/// <summary>The silos that this one sends batches to, with what it has learnt of each.</summary>
internal sealed class WorkerList(SiloDirectory directory, IGrainFactory grains, IOptions<GrainOptions> options)
{
    private readonly Lock _gate = new();
    private IReadOnlyList<SiloProfile>? _seen;
    private Worker[] _workers = [];

    /// <summary>This silo first, then every other active one.</summary>
    public IReadOnlyList<Worker> Workers()
    {
        var current = directory.Silos;
        lock (_gate)
        {
            if (current != _seen)
            {
                // Each silo has its own order, so that they do not all turn to the same one first.
                var known = _workers.ToDictionary(worker => worker.Address);
                var silos = current.Select(silo => silo.Address).Shuffle().OrderByDescending(IsLocal);
                _workers = [.. silos.Select(silo => known.GetValueOrDefault(silo) ?? NewWorker(silo))];
                _seen = current;
            }

            return _workers;
        }
    }

    /// <summary>Those that may take an experiment's batches. This silo has loaded it, and so is one.</summary>
    public Func<IReadOnlyList<Worker>> WorkersOf(SuitableSilos silos)
    {
        var known = new Selection([], []);
        return () =>
        {
            var (all, selection) = (Workers(), known);
            if (selection.All != all)
            {
                var suitable = silos.Current.Select(silo => silo.Address).ToHashSet();
                known = selection = new(all, [.. all.Where(one => one.IsLocal || suitable.Contains(one.Address))]);
            }

            return selection.Suitable;
        };
    }

    private bool IsLocal(SiloAddress silo) => silo.Equals(directory.Local);

    // Until a silo answers, it is taken to be like this one.
    private Worker NewWorker(SiloAddress silo) =>
        new(silo, key => grains.GetGrain<IEvaluatorGrain>(key), IsLocal(silo), options.Value.Cores);

    private sealed record Selection(IReadOnlyList<Worker> All, IReadOnlyList<Worker> Suitable);
}
