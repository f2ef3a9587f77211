using System.CommandLine;
using Evacuation.Client.Jobs;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class CancelCommand() : JobCommand("cancel", "Stop work, keeping what it has done.")
{
    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation)
    {
        await job.CancelAsync(cancellation);
        return (await job.StatusAsync(cancellation)).ToOutput();
    }
}
