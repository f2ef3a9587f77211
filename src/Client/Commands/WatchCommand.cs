using System.CommandLine;
using Evacuation.Client.Jobs;
using Evacuation.Client.Options;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class WatchCommand : JobCommand
{
    private readonly OutOption _out;

    public WatchCommand()
        : base("watch", "Follow running work, and show its results.") =>
        _out = new OutOption(this);

    protected override Task<CommandOutput> RunAsync(JobHandle job, ParseResult args, CancellationToken cancellation) =>
        job.FollowAsync(started: false, _out.Open(args), cancellation);
}
