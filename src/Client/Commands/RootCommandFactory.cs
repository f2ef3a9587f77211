using System.CommandLine;

namespace Evacuation.Client.Commands;

internal static class RootCommandFactory
{
    /// <summary>Every command, in the order of the help page. Building them must not load Orleans.</summary>
    public static RootCommand Root() => new("Finds where a building's emergency exits should go.")
    {
        new OptimizeCommand(),
        new SimulateCommand(),
        new CheckCommand(),
        new ConvertCommand(),
        new GenerateCommand(),
        new StudyCommand(),
        new CompareCommand(),
        new ListCommand(),
        new StatusCommand(),
        new WatchCommand(),
        new CancelCommand(),
        new ResumeCommand(),
        new ResultsCommand(),
        new DeleteCommand(),
        new SiloCommand(),
        new ExamplesCommand(),
        new PrintCommand("schema", "Print the JSON Schema of a kind of file, for editors.", "KIND", Schemas.Folder)
        {
            Prepare = Schemas.Bundle,
        },
        new PrintCommand("completion", "Print a shell's script for completing commands.", "SHELL", "Completion"),
    };
}
