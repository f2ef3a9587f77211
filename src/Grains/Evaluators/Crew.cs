namespace Evacuation.Grains;

/// <summary>
/// Threads that simulate, away from the thread pool that Orleans needs. Experiments take turns trial by trial, so a
/// small one is not stuck behind a large one. Within an experiment the oldest batch goes first.
/// </summary>
internal sealed class Crew(int size, Func<Simulate> newSimulator, Metrics metrics) : IDisposable
{
    private readonly object _gate = new();
    private readonly Dictionary<string, Queue<Job>> _jobsByRun = [];
    private readonly Queue<Queue<Job>> _turns = new();
    private int _threads;
    private bool _isDisposed;

    public void Add(Job job)
    {
        lock (_gate)
        {
            if (!_jobsByRun.TryGetValue(job.Run, out var jobs))
            {
                _turns.Enqueue(_jobsByRun[job.Run] = jobs = new Queue<Job>());
            }

            jobs.Enqueue(job);
            for (; _threads < size; _threads++)
            {
                new Thread(Work) { IsBackground = true, Name = "Simulation" }.UnsafeStart();
            }

            Monitor.PulseAll(_gate);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void Work()
    {
        var simulator = new ReusedSimulator(newSimulator);
        Simulate simulate = simulator.Run;
        while (WorkOnce(simulator, simulate))
        {
            // A method of its own, so that no local keeps the last scenario alive while the thread waits.
        }
    }

    private bool WorkOnce(ReusedSimulator simulator, Simulate simulate)
    {
        if (Take(simulator) is not var (job, trial, offset))
        {
            return false;
        }

        job.Work(trial, offset, simulate, metrics);
        return true;
    }

    private (Job, Trial, int)? Take(ReusedSimulator simulator)
    {
        lock (_gate)
        {
            while (_turns.Count == 0)
            {
                if (_isDisposed)
                {
                    return null;
                }

                if (!Monitor.Wait(_gate, ReusedSimulator.KeptFor))
                {
                    simulator.Release();
                }
            }

            var jobs = _turns.Dequeue();
            var job = jobs.Peek();
            var (trial, offset) = job.Take();
            if (!job.HasTrialsLeft)
            {
                jobs.Dequeue();
            }

            if (jobs.Count > 0)
            {
                _turns.Enqueue(jobs);
            }
            else
            {
                _jobsByRun.Remove(job.Run);
            }

            return (job, trial, offset);
        }
    }
}
