using System.CommandLine;
using Evacuation.Client.Options;
using Evacuation.Client.Output;
using Evacuation.Reports.Text;
using Evacuation.Simulation;

namespace Evacuation.Client.Commands;

internal sealed class GenerateCommand : EvacCommand
{
    private readonly Flag _density = new("--density", "low|mid|high", "20–30, 50–75 or 100–150 obstacles.")
    {
        Required = true,
    };

    private readonly Flag _seed = new("--seed", "N", "Fixes the plan. [default: 1]");
    private readonly PlanOutOption _out;

    public GenerateCommand()
        : base("generate", "Make a random plan of the kind that the paper used.")
    {
        Add(_density);
        Add(_seed);
        _out = new PlanOutOption(this);
    }

    protected override Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var plan = PlanGenerator.Generate(
            _density.Read(args, Density, default),
            _seed.Read(args, node => node.WholeNumber(long.MinValue, long.MaxValue), 1));
        return Task.FromResult(_out.Write(args, plan, TextFormat.Count(plan.Obstacles.Count, "obstacle")));
    }

    private static ObstacleDensity Density(InputNode node) =>
        node.Choice(("low", ObstacleDensity.Low), ("mid", ObstacleDensity.Mid), ("high", ObstacleDensity.High));
}
