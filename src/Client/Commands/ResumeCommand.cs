using System.CommandLine;
using Evacuation.Client.Jobs;
using Evacuation.Client.Options;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class ResumeCommand : JobCommand
{
    private readonly OutOption _out;

    public ResumeCommand()
        : base("resume", "Carry on with interrupted or cancelled work.", detachable: true) =>
        _out = new OutOption(this);

    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation)
    {
        var presenter = _out.Open(args);
        await job.ResumeAsync(CancellationToken.None);
        return Backend.Detaches(args)
            ? job.Detach(presenter)
            : await job.FollowAsync(started: true, presenter, cancellation);
    }
}
