using System.CommandLine;

namespace Evacuation.Client;

internal sealed class ResumeCommand : JobCommand
{
    private readonly OutOption _out;

    public ResumeCommand()
        : base("resume", "Carry on with interrupted or cancelled work.", detachable: true) =>
        _out = new OutOption(this);

    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation)
    {
        var folder = _out.Open(args);
        await job.ResumeAsync(CancellationToken.None);
        return Backend.Detaches(args) ? job.Detach(folder) : await job.FollowAsync(started: true, folder, cancellation);
    }
}
