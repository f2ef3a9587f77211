using System.Collections.Concurrent;
using System.CommandLine;
using Evacuation.Client.Output;
using Evacuation.Reports.Files;

namespace Evacuation.Client.Options;

/// <summary><c>--out DIR</c>.</summary>
internal sealed class OutOption
{
    private readonly Flag _folder;

    private readonly Option<bool> _everyStep = new(Presenter.EveryStep)
    {
        Description = "With --out, do not thin the trajectories of a large crowd.",
    };

    /// <summary>For a command that may end in a placement.</summary>
    public OutOption(Command command)
        : this(command, "report.html and the result's other files") => command.Add(_everyStep);

    public OutOption(Command command, string contents)
    {
        _folder = new Flag("--out", "DIR", $"Write {contents} into this folder.");
        command.Add(_folder);
    }

    /// <summary>The files that the command has read, which must not be removed as stale.</summary>
    public static ConcurrentBag<string> Inputs { get; } = [];

    /// <summary>Makes the folder. Call it before the work, so that a bad path costs the user nothing.</summary>
    public Presenter Open(ParseResult args) => new(
        args.GetValue(_folder) is { } path ? new OutFolder(path) { Inputs = Inputs } : null,
        args.GetValue(_everyStep));

}
