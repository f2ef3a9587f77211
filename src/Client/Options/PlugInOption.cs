using System.CommandLine;
using Evacuation.Silo.Hosting;

namespace Evacuation.Client.Options;

/// <summary><c>--plugin FILE</c>, for every command that runs or stores searches.</summary>
internal sealed class PlugInOption
{
    private readonly Option<string[]> _files = new("--plugin")
    {
        HelpName = "FILE.dll",
        Description = $"Load your own search algorithms. Repeatable. Also {PlugIns.Variable}.",
    };

    public PlugInOption(Command command) => command.Add(_files);

    /// <summary>What another command line needs to load the same.</summary>
    public IEnumerable<string> Arguments(ParseResult args) =>
        (args.GetValue(_files) ?? []).SelectMany(file => new[] { _files.Name, file });

    public void Load(ParseResult args) => PlugIns.Load(args.GetValue(_files) ?? []);
}
