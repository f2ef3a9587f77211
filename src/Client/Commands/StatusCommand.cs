using System.CommandLine;

namespace Evacuation.Client;

internal sealed class StatusCommand() : JobCommand("status", "Say how far some work has come.")
{
    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation) =>
        (await job.StatusAsync(cancellation)).ToOutput();
}
