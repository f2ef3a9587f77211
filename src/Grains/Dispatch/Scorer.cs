using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Grains;

/// <summary>Turns proposals into scores: from the cache where it can, and else through batches.</summary>
internal sealed class Scorer(ScoreCache cache, Courier courier, Metrics metrics)
{
    /// <summary>The scores as the search judges them: by its rules, and with each exit lost if it says so.</summary>
    public Task<double[]> ScoreAsync(Run run, Proposal proposal, string? trace, CancellationToken cancellation) =>
        run.Search.ScoreAsync(proposal, part => MeansAsync(run, part, trace, cancellation), cancellation);

    /// <summary>Every crowd's outcome, for a proposal of one placement.</summary>
    public async Task<Outcome[]> SimulateAsync(
        Run run, Proposal proposal, string? trace, CancellationToken cancellation)
    {
        var all = new List<Outcome>(proposal.Crowds);
        await SendAsync(run, proposal, (_, outcomes) => all.AddRange(outcomes), trace, cancellation);
        return [.. all];
    }

    private async Task<double[]> MeansAsync(Run run, Proposal proposal, string? trace, CancellationToken cancellation)
    {
        var scores = new double[proposal.Placements.Count];
        var unknown = FillFromCache(run, proposal, scores);
        var sums = new double[unknown.Count];
        if (unknown.Count > 0)
        {
            var placements = unknown.ConvertAll(twins => proposal.Placements[twins.Indices[0]]);
            await SendAsync(run, proposal with { Placements = placements }, Add, trace, cancellation);
        }

        for (var i = 0; i < unknown.Count; i++)
        {
            var score = sums[i] / proposal.Crowds;
            unknown[i].Indices.ForEach(index => scores[index] = score);
            if (unknown[i].Key is { } key)
            {
                cache.Add(key, score);
            }
        }

        metrics.Evaluated(scores.Length, scores.Length - unknown.Count);
        return scores;

        // One by one, as Outcome.MeanObjective does, so that the cuts between trials cannot change a bit.
        void Add(int placement, ReadOnlySpan<Outcome> outcomes)
        {
            foreach (var outcome in outcomes)
            {
                sums[placement] += outcome.Objective;
            }
        }
    }

    private async Task SendAsync(
        Run run, Proposal proposal, OutcomeAction accept, string? trace, CancellationToken cancellation)
    {
        var sheet = new TrialSheet(proposal, Workload.CrowdsPerTrial(run.Search.Scenario), accept);
        var work = Workload.Of(run.Search.Scenario, sheet.Largest);
        var (least, most) = (Math.Max(1, Workload.SmallestBatch / work), Math.Max(1, Workload.LargestBatch / work));
        var ticket = run.Dispatcher.TakeTicket();
        var underWay = new Queue<(int Trials, Task<byte[]> Reply)>();
        while (sheet.Left > 0 || underWay.Count > 0)
        {
            if (underWay.TryPeek(out var oldest) && (oldest.Reply.IsCompleted || sheet.Left == 0))
            {
                sheet.Return(oldest.Trials, await underWay.Dequeue().Reply);
                continue;
            }

            var berth = await run.Dispatcher.AcquireAsync(ticket, cancellation);
            var share = (long)Math.Ceiling(sheet.Left * berth.Share);
            var count = (int)Math.Min(sheet.Left, Math.Clamp(share, least, most));
            var batch = new Batch(Guid.NewGuid(), run.Key, sheet.Take(count), IsGuest: false, trace);
            underWay.Enqueue((count, courier.DeliverAsync(batch, berth, run, ticket, cancellation)));
        }
    }

    /// <summary>Returns the placements that are left to simulate, with those of equal exit cells together.</summary>
    private List<Twins> FillFromCache(Run run, Proposal proposal, double[] scores)
    {
        if (!run.Search.Settings.Cache)
        {
            return [.. Enumerable.Range(0, scores.Length).Select(index => new Twins(null, [index]))];
        }

        var unknown = new OrderedDictionary<UInt128, Twins>();
        for (var index = 0; index < scores.Length; index++)
        {
            var exits = run.Search.Scenario.ExitCellsWithout(proposal.Lost ?? -1, proposal.Placements[index]);
            var key = ScoreCache.KeyOf(run.Silos.Work.ScenarioHash, exits, proposal.FirstCrowd, proposal.Crowds);
            if (!cache.TryGet(key, out scores[index]) && !unknown.TryAdd(key, new Twins(key, [index])))
            {
                unknown[key].Indices.Add(index);
            }
        }

        return [.. unknown.Values];
    }

    private sealed record Twins(UInt128? Key, List<int> Indices);
}
