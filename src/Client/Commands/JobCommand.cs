using System.CommandLine;

namespace Evacuation.Client;

/// <summary>A command on stored work, named by its id.</summary>
internal abstract class JobCommand : EvacCommand
{
    private readonly Argument<string> _id = new("ID") { Description = "As \"evac list\" shows it." };

    protected JobCommand(string name, string description, bool detachable = false)
        : base(name, description)
    {
        Add(_id);
        Store = new StoreOptions(this, detachable);
    }

    protected StoreOptions Store { get; }

    protected sealed override async Task<Answer> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        await using var store = await Store.OpenAsync(args, cancellation);
        return await RunAsync(new Job(store, args.GetRequiredValue(_id)), args, cancellation);
    }

    protected abstract Task<Answer> RunAsync(Job job, ParseResult args, CancellationToken cancellation);
}
