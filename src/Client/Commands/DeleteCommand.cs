using System.CommandLine;
using System.Text.Json.Nodes;
using Evacuation.Client.Jobs;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class DeleteCommand() : JobCommand("delete", "Remove work and its results from the store.")
{
    protected override async Task<CommandOutput> RunAsync(
        JobHandle job, ParseResult args, CancellationToken cancellation)
    {
        await job.DeleteAsync(cancellation);
        return new CommandOutput(
            new JsonObject { ["id"] = job.Id, ["deleted"] = true }, [$"Deleted {job.KindName} {job.Id}"]);
    }
}
