namespace Evacuation.Grains.Dispatch;

/// <summary>A permit for one batch in flight to a silo.</summary>
/// <param name="Share">How much of the holder's remaining work the batch should take.</param>
internal readonly record struct WorkerSlot(Worker Worker, double Share);

/// <summary>
/// Decides where one experiment's batches go from this silo. Each worker has a few slots, and a slot comes free when
/// its batch returns, so faster and idler silos get more. Whoever has waited longest is served first.
/// </summary>
internal sealed class Dispatcher(Func<IReadOnlyList<Worker>> workers)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<Worker, int> _inFlight = [];
    private readonly PriorityQueue<TaskCompletionSource<WorkerSlot>, long> _waiting = new();
    private long _lastPriority;

    public int Silos => workers().Count;

    /// <summary>A priority in the queue, lowest first, which holds for all the batches of one proposal.</summary>
    public long NextPriority() => Interlocked.Increment(ref _lastPriority);

    public async Task<WorkerSlot> AcquireAsync(long priority, CancellationToken cancellation)
    {
        var slot = new TaskCompletionSource<WorkerSlot>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = cancellation.Register(() => slot.TrySetCanceled(cancellation));
        lock (_gate)
        {
            _waiting.Enqueue(slot, priority);
            Serve();
        }

        return await slot.Task;
    }

    public void Release(Worker worker)
    {
        lock (_gate)
        {
            if (--_inFlight[worker] == 0)
            {
                _inFlight.Remove(worker);
            }

            Serve();
        }
    }

    /// <summary>
    /// Hands out the free slots, such as those of a silo that has just joined or is no longer paused.
    /// </summary>
    public void Serve()
    {
        lock (_gate)
        {
            while (_waiting.Count > 0 && FindSlot() is { } slot)
            {
                if (_waiting.Dequeue().TrySetResult(slot))
                {
                    _inFlight[slot.Worker] = _inFlight.GetValueOrDefault(slot.Worker) + 1;
                }
            }
        }
    }

    private WorkerSlot? FindSlot()
    {
        Worker? idlest = null;
        double leastLoad = double.MaxValue, allCores = 0;
        foreach (var worker in workers())
        {
            if (worker.IsPaused)
            {
                continue;
            }

            allCores += worker.Cores;
            var batches = _inFlight.GetValueOrDefault(worker);
            if (batches < BatchSizing.Window(worker.Cores) && batches / (double)worker.Cores < leastLoad)
            {
                (idlest, leastLoad) = (worker, batches / (double)worker.Cores);
            }
        }

        // Guided self-scheduling: batches shrink as the work runs out, so that the silos finish together. With one
        // silo, or with other islands in line, there is nothing to gain from splitting.
        return idlest is null
            ? null
            : new WorkerSlot(
                idlest, allCores == idlest.Cores || _waiting.Count > 1 ? 1 : idlest.Cores / (2 * allCores));
    }
}
