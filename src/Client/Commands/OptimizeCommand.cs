using System.CommandLine;
using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

internal sealed class OptimizeCommand : EvacCommand
{
    private readonly PlanOptions _plan;
    private readonly SearchOptions _search;
    private readonly SimulationOptions _simulation;
    private readonly OutOption _out;
    private readonly StoreOptions _store;

    public OptimizeCommand()
        : base("optimize", "Find the best places for new exits.")
    {
        _plan = new PlanOptions(this);
        _search = new SearchOptions(this);
        _simulation = new SimulationOptions(this);
        _out = new OutOption(this);
        _store = new StoreOptions(this, detachable: true);
    }

    protected override async Task<Answer> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        Silo.Experiments.WarmUp();
        var plan = _plan.Load(args, cancellation);
        var config = _simulation.Load(args);
        try
        {
            var asked = _search.Load(args, config);
            var scenario = new Scenario(plan, config.Settings);
            var searches = Possible(asked, scenario);
            var folder = _out.Open(args);
            await using var store = await _store.OpenAsync(args, cancellation);

            // Not cancelled half way, so that the user always learns the id of accepted work.
            var ids = new List<string>();
            foreach (var search in searches)
            {
                var request = new ExperimentRequest(plan, config.Settings, search);
                ids.Add(await store.Experiments.SubmitAsync(request, CancellationToken.None));
            }

            var id = string.Join(RangeJob.Joint, ids);
            Job job = asked.Length > 1 ? new RangeJob(store, id) : new ExperimentJob(store, id);
            Terminal.Warn(Survey.OfPlan(scenario).Warnings);
            return _store.Detaches(args)
                ? job.Detach(folder)
                : await job.FollowAsync(started: true, folder, cancellation);
        }
        catch (InputException e) when (_search.Blame(e, args, config) is { } restated)
        {
            throw restated;
        }
    }

    /// <summary>
    /// Of a range, leaves out the counts for which the rules cannot be met, unless that is all of them.
    /// </summary>
    private static List<SearchSettings> Possible(SearchSettings[] asked, Scenario scenario)
    {
        var (possible, refusals) = (new List<SearchSettings>(), new List<InputException>());
        foreach (var search in asked)
        {
            try
            {
                possible.Add(Search.For(search, scenario).Settings);
            }
            catch (InputException e) when (e.Place is "minDistance" or "minSpread" or "maxTravel" or "lostExit")
            {
                refusals.Add(e);
            }
        }

        Terminal.Warn(possible.Count > 0 ? refusals.Select(refusal => refusal.Cause) : throw refusals[^1]);
        return possible;
    }
}
