using System.CommandLine;

namespace Evacuation.Client;

internal sealed class CancelCommand() : JobCommand("cancel", "Stop work, keeping what it has done.")
{
    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation)
    {
        await job.CancelAsync(cancellation);
        return (await job.StatusAsync(cancellation)).ToOutput();
    }
}
