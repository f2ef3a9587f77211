using System.Text;
using System.Text.Json;
using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Silo;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

namespace UserCode;

internal static class UserProgram
{
    private const string Hall = "POLYGON ((0 0, 90 0, 90 8, 20 8, 20 14, 0 14, 0 0), (5 5, 7 5, 7 7, 5 7, 5 5))";

    public static async Task RunAsync(TextWriter output, string dataFolder)
    {
        var plan = PlanFile.Parse(Encoding.UTF8.GetBytes(Hall), "hall.wkt").Plan;
        var settings = new SimulationSettings { People = new(30, 40), TrainingCrowds = 3, TimeLimit = 30 };
        var scenario = new Scenario(plan, settings);
        var search = new SearchSettings { Exits = 2, Evaluations = 400, TestCrowds = 20, Population = 8 };
        output.WriteLine(PlanJson.Write(plan));
        output.WriteLine(SettingsJson.Write(Models.Calibrated(settings)));
        output.WriteLine(SearchJson.Write(search));
        output.WriteLine(string.Join('\n', Survey.OfPlacement(scenario, [3]).Warnings));
        output.WriteLine(string.Join(' ', Enum.GetValues<LayerRole>().Select(ImportOptions.OptionFor)));
        output.WriteLine(new Inspector(scenario, new ExitRules { MinDistance = new(10) }).Read([3, 50])[0]);

        Refusal(() => PlanFile.Parse("POLYGON ((0 0, 9000 0, 0 9000, 0 0))"u8.ToArray(), "mm.wkt"));
        Refusal(() => PlanFile.Parse(Encoding.UTF8.GetBytes(Hall), "a.wkt", new ImportOptions { Units = "rods" }));
        Refusal(() => PlanFile.Parse(Encoding.UTF8.GetBytes(Hall), "a.wkt", new ImportOptions { Allow = ["roof"] }));
        Refusal(() => SettingsJson.Parse("""{"crowd": {"sed": 1}}""", "settings.json"));
        Refusal(() => SearchJson.Parse("""{"algorithm": "ie"}""", "search.json"));
        Refusal(() => (search with { Islands = 0 }).Validate());

        var simulator = new Simulator();
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            var island = new Island(Search.For(search with { Algorithm = algorithm }, scenario), 0);
            var proposal = island.Propose();
            island.Accept(proposal, [.. proposal.Placements.Select(positions => Score(positions, proposal))]);
            output.WriteLine($"{algorithm} {JsonSerializer.Serialize(island.Save())}");
        }

        await using var experiments = await Experiments.OpenAsync(dataFolder);
        var id = await experiments.SubmitAsync(
            new ExperimentRequest(plan, settings, search with { LostExit = LostExit.Mean }));
        await experiments.WatchAsync(id).LastAsync();
        var findings = (await experiments.ResultAsync(id)).Findings;
        output.WriteLine(JsonSerializer.Serialize(findings.Finalists));
        output.WriteLine($"{findings.Test.Objective} {findings.Losses!.Objective} {findings.Simulations}");

        var studies = Experiments.StudiesOf(experiments);
        var study = await studies.SubmitAsync(new StudyDesign(
            "two", [new("hall", plan)], [2], [new("ea", settings, search with { Algorithm = Algorithm.Ea })], 2));
        await studies.WatchAsync(study).LastAsync();
        output.WriteLine($"{study} {JsonSerializer.Serialize((await studies.ResultAsync(study)).Runs)}");
        output.WriteLine($"{(await experiments.ListAsync()).Count} {(await studies.ListAsync()).Count}");
        output.WriteLine(RankSum.Test([1, 2, 3], [2.5, 4, 5]));

        double Score(double[] positions, Proposal proposal)
        {
            var outcomes = new Outcome[proposal.Crowds];
            simulator.Run(scenario, scenario.ExitCellsOf(positions), proposal.FirstCrowd, outcomes);
            return Outcome.MeanObjective(outcomes);
        }

        void Refusal(Action action)
        {
            try
            {
                action();
            }
            catch (InputException e)
            {
                output.WriteLine($"{e.Origin}|{e.Place}|{e.Cause}|{e.Message}|{string.Join('|', e.Details)}");
            }
        }
    }
}
