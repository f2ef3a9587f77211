using System.CommandLine;
using System.Text.Json.Nodes;

namespace Evacuation.Client;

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
