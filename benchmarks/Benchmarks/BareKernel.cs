using Evacuation.Grains.Dispatch;
using Evacuation.Grains.Messages;
using Evacuation.Optimization;
using Evacuation.Optimization.Tests;
using Evacuation.Simulation;

namespace Evacuation.Benchmarks;

/// <summary>
/// The very simulations of one search and its final test, with nothing around them. Others would not do, since better
/// placements are quicker.
/// </summary>
internal sealed class BareKernel
{
    private readonly Scenario _scenario;
    private readonly List<Trial> _trials = [];

    public BareKernel(Search search)
    {
        _scenario = search.Scenario;
        var simulator = new Simulator();
        var ranking = SerialSearch.FindAsync(search, proposal => [.. Note(proposal).Select(Mean)]).Result.Ranking;
        Verdict.OfAsync(search, ranking, test => Task.FromResult(Note(test).Single())).Wait();

        static double Mean(Outcome[] outcomes) => Outcome.MeanObjective(outcomes);

        IEnumerable<Outcome[]> Note(Proposal proposal)
        {
            var partition = new TrialPartition(proposal, BatchSizing.CrowdsPerTrial(_scenario), (_, _) => { });
            _trials.AddRange(partition.Take((int)partition.Left));
            return proposal.Placements.Select(positions =>
            {
                var outcomes = new Outcome[proposal.Crowds];
                simulator.Run(_scenario, _scenario.ExitCellsOf(positions), proposal.FirstCrowd, outcomes);
                return outcomes;
            });
        }
    }

    public double Seconds(int cores)
    {
        var taken = -1;
        Thread[] threads = [.. Enumerable.Range(0, cores).Select(_ => new Thread(Work))];
        return Timing.Seconds(() =>
        {
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());
        });

        void Work()
        {
            var (simulator, outcomes) = (new Simulator(), new Outcome[BatchSizing.CrowdsPerTrial(_scenario)]);
            for (int next; (next = Interlocked.Increment(ref taken)) < _trials.Count;)
            {
                var (positions, first, crowds, _) = _trials[next];
                simulator.Run(_scenario, _scenario.ExitCellsOf(positions), first, outcomes.AsSpan(0, crowds));
            }
        }
    }
}
