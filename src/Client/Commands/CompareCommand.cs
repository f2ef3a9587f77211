using System.CommandLine;
using System.Text.Json.Nodes;

namespace Evacuation.Client;

internal sealed class CompareCommand : EvacCommand
{
    private readonly Argument<string> _file = new("RESULTS.csv") { Description = "A table like summary.csv." };

    public CompareCommand()
        : base("compare", "Test whether algorithms differ across instances, by Quade and Holm.") => Add(_file);

    protected override Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var sets = Cancellable.Read(() => SummaryReader.Read(args.GetRequiredValue(_file)), cancellation);
        return Task.FromResult(new CommandOutput(
            new JsonObject { ["sets"] = new JsonArray([.. sets.Select(set => set.ToJson())]) },
            sets.SelectMany(set => set.Lines().Prepend("")).Skip(1)));
    }
}
