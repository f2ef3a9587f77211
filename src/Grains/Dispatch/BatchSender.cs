using System.Diagnostics;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;
using Orleans.Runtime.Placement;

namespace Evacuation.Grains.Dispatch;

/// <summary>Gets one batch simulated, on whichever silo will have it.</summary>
internal sealed class BatchSender(Metrics metrics)
{
    /// <param name="slot">Where to try first. It is released here.</param>
    /// <exception cref="WorkFailedException">The simulation itself keeps failing.</exception>
    public async Task<byte[]> SendAsync(
        EvaluationBatch batch, WorkerSlot slot, LoadedExperiment experiment, long priority,
        CancellationToken cancellation)
    {
        var (start, dispatcher, held) = (Stopwatch.GetTimestamp(), experiment.Dispatcher, slot.Worker);
        try
        {
            return await experiment.Retry.RunToEndAsync(TelemetryNames.Operations.Batch, SendAsync, cancellation);
        }
        finally
        {
            Release();
        }

        async Task<byte[]> SendAsync()
        {
            while (true)
            {
                var worker = held ??= (await dispatcher.AcquireAsync(priority, cancellation)).Worker;
                var reply = await TrySendAsync(batch, worker, dispatcher, cancellation);
                if (reply?.Outcomes is { } outcomes)
                {
                    metrics.BatchReturned(Stopwatch.GetElapsedTime(start), worker.IsLocal);
                    return outcomes;
                }

                // The local silo is never paused: its slots must keep coming free, to serve those who wait.
                if (!worker.IsLocal)
                {
                    worker.Pause(dispatcher.Silos);
                }

                Release();
                if (reply?.Failure is { } failure)
                {
                    throw reply.IsOutOfMemory
                        ? new InsufficientMemoryException(failure)
                        : new BatchFailedException(failure);
                }

                if (worker.IsLocal)
                {
                    throw new OrleansException("The silo's queue of batches is full.");
                }
            }
        }

        void Release()
        {
            if (held is not null)
            {
                dispatcher.Release(held);
                held = null;
            }
        }
    }

    /// <summary>Null if another silo could not be asked. This one is always there to fall back on.</summary>
    private async Task<BatchReply?> TrySendAsync(
        EvaluationBatch batch, Worker worker, Dispatcher dispatcher, CancellationToken cancellation)
    {
        if (!worker.IsLocal)
        {
            // Without the hint, a stateless worker runs on its caller's silo.
            RequestContext.Set(IPlacementDirector.PlacementHintKey, worker.Address);
            batch = batch with { IsRemote = true };
        }

        try
        {
            BatchReply reply;
            while ((reply = await worker.Evaluator.Evaluate(batch).WaitAsync(cancellation)).State == BatchState.Pending)
            {
                dispatcher.Serve();
            }

            if (reply.State == BatchState.Done)
            {
                worker.Answered(reply.Cores);
            }
            else if (reply.State == BatchState.Misplaced)
            {
                worker.ChangeKey();
            }

            return reply;
        }
        catch (Exception) when (!worker.IsLocal && !cancellation.IsCancellationRequested)
        {
            metrics.Retried(TelemetryNames.Operations.Batch);
            return null;
        }
    }
}
