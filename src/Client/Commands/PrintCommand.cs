using System.CommandLine;
using Evacuation.Simulation;

namespace Evacuation.Client.Commands;

/// <summary>Prints one of a folder of built-in files, chosen by the start of its name.</summary>
internal sealed class PrintCommand : Command
{
    public PrintCommand(string name, string description, string argument, string folder)
        : base(name, description)
    {
        (string Name, string Path)[] files =
            [.. Resources.Under(folder).Select(file => (file.Split('.')[0], $"{folder}/{file}"))];
        string[] names = [.. files.Select(file => file.Name)];
        var choice = new Argument<string>(argument) { HelpName = string.Join('|', names) };
        choice.CompletionSources.Add(names);
        Add(choice);
        SetAction(args =>
        {
            var word = args.GetRequiredValue(choice);
            var path = Array.Find(files, file => file.Name == word).Path
                ?? throw new InputException(
                    $"evac {name}", null, $"\"{word}\" is not known. {Spelling.Hint(word, names)}");
            Console.Out.Write(Prepare(Resources.Text(path)));
        });
    }

    public Func<string, string> Prepare { get; init; } = text => text;
}
