using System.CommandLine;
using System.Text.Json.Nodes;
using Evacuation.Client.Jobs;
using Evacuation.Client.Options;
using Evacuation.Client.Output;

namespace Evacuation.Client.Commands;

internal sealed class ListCommand : EvacCommand
{
    private readonly StoreOptions _backend;

    public ListCommand()
        : base("list", "List the stored work, oldest first.") => _backend = new StoreOptions(this);

    protected override async Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        await using var backend = await _backend.OpenAsync(args, cancellation);
        var jobs = (await backend.Jobs.ListAsync(cancellation)).Select(StatusText.Of).ToList();
        return new CommandOutput(
            new JsonArray([.. jobs.Select(job => job.ToJson())]),
            jobs.Count > 0 ? StatusText.Table(jobs) : ["Nothing is stored yet."]);
    }
}
