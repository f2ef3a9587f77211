namespace Evacuation.Optimization;

/// <summary>Gives the mean objective of each of a proposal's placements, with its lost exit closed.</summary>
public delegate Task<double[]> MeanObjectives(Proposal proposal);

/// <summary>Scores placements for any algorithm, by the rules and by the loss of an exit.</summary>
internal sealed class FitnessEvaluator(SearchContext context)
{
    // The worst case does not depend on where the lost exit was, so exact ties are common. The mean settles them.
    private const double TieBreak = 1e-9;

    /// <summary>How often each crowd is simulated for a placement of so many new exits.</summary>
    public int ScenarioCountOf(int newExits) =>
        context.Settings.LostExit == LostExit.None ? 1 : context.Scenario.Plan.Exits.Count + newExits;

    /// <summary>
    /// One that breaks a rule is not simulated. It scores worse than any crowd can, the more so the worse.
    /// </summary>
    public async Task<double[]> ScoreByRulesAsync(
        Proposal proposal, MeanObjectives simulate, CancellationToken cancellation)
    {
        var violations = await ComputeThread.RunAsync(
            () => proposal.Placements.Select(BreachOf).ToArray(), cancellation);
        var feasible = proposal with { Placements = [.. proposal.Placements.Where((_, i) => violations[i] == 0)] };
        var scores = new Queue<double>(await ScoreAsync(feasible, simulate));
        return Array.ConvertAll(
            violations, violation => violation == 0 ? scores.Dequeue() : context.Penalty + violation);

        double BreachOf(double[] one) =>
            context.Inspector.Violation(one, isComplete: one.Length == context.Settings.Exits);
    }

    public Task<double[]> ScoreAsync(Proposal proposal, MeanObjectives simulate) =>
        proposal.Placements is [var first, ..] && ScenarioCountOf(first.Length) is var cases and > 1
            ? ScoreLossesAsync(proposal, cases, simulate)
            : simulate(proposal);

    private async Task<double[]> ScoreLossesAsync(Proposal proposal, int cases, MeanObjectives simulate)
    {
        var losses =
            await Task.WhenAll(Enumerable.Range(0, cases).Select(exit => simulate(proposal with { Lost = exit })));
        return [.. Enumerable.Range(0, proposal.Placements.Count).Select(Combine)];

        double Combine(int placement)
        {
            var mean = losses.Sum(scores => scores[placement]) / cases;
            return context.Settings.LostExit == LostExit.Worst
                ? losses.Max(scores => scores[placement]) + TieBreak * mean
                : mean;
        }
    }
}
