using System.CommandLine;
using Evacuation.Client.Jobs;
using Evacuation.Client.Options;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class ResultsCommand : JobCommand
{
    private readonly OutOption _out;

    public ResultsCommand()
        : base("results", "Show the results of completed work.") =>
        _out = new OutOption(this);

    protected override Task<CommandOutput> RunAsync(JobHandle job, ParseResult args, CancellationToken cancellation) =>
        job.ResultsAsync(_out.Open(args), cancellation);
}
