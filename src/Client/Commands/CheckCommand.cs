using System.CommandLine;
using Evacuation.Client.Options;
using Evacuation.Client.Output;
using Evacuation.Reports.Documents;
using Evacuation.Reports.Output;
using Evacuation.Reports.Results;
using Evacuation.Simulation;

namespace Evacuation.Client.Commands;

internal sealed class CheckCommand : EvacCommand
{
    private readonly PlanOptions _plan;
    private readonly SimulationOptions _simulation;
    private readonly OutOption _out;

    public CheckCommand()
        : base("check", "Read a plan, and say what was understood and what looks wrong.")
    {
        _plan = new PlanOptions(this);
        _simulation = new SimulationOptions(this);
        _out = new OutOption(this, "plan.svg");
    }

    protected override Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var (plan, layers) = _plan.Read(args, cancellation);
        var scenario = new Scenario(plan, _simulation.Load(args).Settings);
        var survey = Survey.OfPlan(scenario);
        Terminal.Warn(survey.Diagnostics);

        var presenter = _out.Open(args);
        if (presenter.Folder is { } folder)
        {
            PlacementFiles.WritePlan(folder, scenario, survey);
        }

        var ending = presenter.Ending("Add --out DIR for a drawing of what was understood.");
        return Task.FromResult(new CommandOutput(
            () => DocumentJson.Of(CheckDocument.Of(scenario, survey, layers, CommandLine.Flag)),
            [.. PlanText.Of(scenario, survey, layers), .. ending]));
    }
}
