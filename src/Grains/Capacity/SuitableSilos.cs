using Evacuation.Grains.Faults;
using Orleans.Runtime.Placement;

namespace Evacuation.Grains.Capacity;

/// <summary>The silos that meet one experiment's requirements, as the cluster changes. Thread-safe.</summary>
internal sealed class SuitableSilos(SiloDirectory directory, Requirements work)
{
    private volatile Selection? _selection;

    public Requirements Work => work;

    public IReadOnlyList<SiloProfile> Current => Select().Suitable;

    public bool IncludesLocal => Select().IncludesLocal;

    /// <summary>Why no silo can take the work. Null if one can.</summary>
    public string? Problem
    {
        get
        {
            var (all, suitable, _) = Select();
            if (suitable.Count > 0)
            {
                return null;
            }

            var able = all.Where(silo => silo.Computes(work)).ToList();
            if (able.MaxBy(silo => silo.Memory) is not { } largest)
            {
                var loaded =
                    string.Join(", ", all.SelectMany(silo => silo.Algorithms).Distinct().DefaultIfEmpty("none"));
                return all.Any(silo => Releases.Covers(silo.Release, work.Release))
                    ? $"{work.Name} needs the algorithm {work.Algorithm}, but those that are loaded are: {loaded}."
                    : $"{work.Name} needs release {work.Release} or later, but only "
                        + $"{string.Join(" and ", all.Select(silo => silo.Release).Distinct())} is running.";
            }

            var bytes = work.Memory.Total(largest.Cores, able.Count(silo => silo.Memory == largest.Memory));
            return $"{work.Name} needs about {(bytes >> 20) + 1:N0} MB of memory on a silo, for {work.Memory.Subject}, "
                + $"but the largest has {largest.Memory >> 20:N0} MB for jobs. "
                + "Use larger cells or a smaller search, or give it more memory.";
        }
    }

    /// <exception cref="JobRefusedException">No silo can take the work.</exception>
    public void RequireAny()
    {
        if (Problem is { } problem)
        {
            throw new JobRefusedException(problem);
        }

        // Such a silo would try to read the search's settings, and fail the experiment.
        if (work.Algorithm is not null && directory.Silos.Any(silo => silo.Release == Releases.First))
        {
            throw new JobRefusedException($"{work.Name} uses a plug-in. Upgrade the silos of {Releases.First} first.");
        }
    }

    /// <exception cref="UnsuitableSiloException">This silo cannot take the work.</exception>
    public void RequireLocal()
    {
        if (!IncludesLocal)
        {
            throw new UnsuitableSiloException(Problem ?? $"{work.Name} is moving to a silo that can run it.");
        }
    }

    /// <summary>Makes a call that, if it activates its grain, does so on a suitable silo.</summary>
    /// <param name="index">Spreads grains over those silos.</param>
    public async Task<T> CallAsync<T>(int index, Func<Task<T>> call)
    {
        // When every silo will do, Orleans' own placement knows their load better.
        if (Select() is var (all, suitable, _) && suitable.Count > 0 && suitable.Count < all.Count)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, suitable[index % suitable.Count].Address);
        }

        return await call();
    }

    private Selection Select()
    {
        var all = directory.Silos;
        if (_selection is { } known && known.All == all)
        {
            return known;
        }

        // Each silo that drops out leaves more islands to the others, which may make another drop out.
        var suitable = all.Where(silo => silo.Computes(work)).ToList();
        for (var count = 0; count != suitable.Count;)
        {
            count = suitable.Count;
            suitable.RemoveAll(silo => work.Memory.Total(silo.Cores, count) > silo.Memory);
        }

        return _selection = new Selection(all, suitable, suitable.Exists(silo => silo.Address.Equals(directory.Local)));
    }

    private sealed record Selection(IReadOnlyList<SiloProfile> All, List<SiloProfile> Suitable, bool IncludesLocal);
}
