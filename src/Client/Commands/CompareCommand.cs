using System.CommandLine;
using Evacuation.Client.Options;
using Evacuation.Client.Output;
using Evacuation.Reports.Documents;
using Evacuation.Reports.Reading;

namespace Evacuation.Client.Commands;

internal sealed class CompareCommand : EvacCommand
{
    private readonly Argument<string> _file = new("RESULTS.csv") { Description = "A table like summary.csv." };

    public CompareCommand()
        : base("compare", "Test whether algorithms differ across instances, by Quade and Holm.") => Add(_file);

    protected override Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var sets = Cancellable.Read(() => SummaryReader.Read(args.GetRequiredValue(_file)), cancellation);
        return Task.FromResult(new CommandOutput(
            DocumentJson.Of(new ComparisonsDocument([.. sets.Select(ComparisonDocument.Of)])),
            sets.SelectMany(set => set.Lines().Prepend("")).Skip(1)));
    }
}
