using System.CommandLine;
using Evacuation.Client.Jobs;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class StatusCommand() : JobCommand("status", "Say how far some work has come.")
{
    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation) =>
        (await job.StatusAsync(cancellation)).ToOutput();
}
