using System.CommandLine;
using System.Text.Json.Nodes;

namespace Evacuation.Client;

internal sealed class ListCommand : EvacCommand
{
    private readonly StoreOptions _store;

    public ListCommand()
        : base("list", "List the stored work, oldest first.") => _store = new StoreOptions(this);

    protected override async Task<Answer> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        await using var store = await _store.OpenAsync(args, cancellation);
        var jobs = (await store.Jobs.ListAsync(cancellation)).Select(JobStatus.Of).ToList();
        return new Answer(
            new JsonArray([.. jobs.Select(job => job.ToJson())]),
            jobs.Count > 0 ? JobStatus.Table(jobs) : ["Nothing is stored yet."]);
    }
}
