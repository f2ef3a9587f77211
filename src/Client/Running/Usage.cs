using System.CommandLine;
using Evacuation.Simulation;

namespace Evacuation.Client.Running;

internal static class Usage
{
    /// <summary>
    /// One message for a command line that does not parse. A misspelling comes first: it causes the other errors.
    /// </summary>
    public static InputException Error(ParseResult args)
    {
        var command = args.CommandResult.Command;
        var name = command is RootCommand ? "evac" : $"evac {command.Name}";
        string[] known = [.. command.Subcommands.Select(c => c.Name), .. command.Options.Select(o => o.Name)];

        // An unknown option that comes first is taken for the argument.
        var taken = command.Arguments.SelectMany(argument => args.GetResult(argument)?.Tokens ?? []);
        var stray = taken.Select(token => token.Value).Where(IsOption).Concat(args.UnmatchedTokens).FirstOrDefault();
        var cause = stray is null ? args.Errors[0].Message
            : Spelling.Closest(stray, known) is { } meant ? $"\"{stray}\" is not known. Did you mean \"{meant}\"?"
            : $"\"{stray}\" is not expected here.";
        if (stray is null && command.Arguments.FirstOrDefault(IsMissing) is { } missing)
        {
            cause = $"{missing.Name} is missing.";
        }

        return new InputException(name, null, $"{cause} See \"{name} --help\".");

        static bool IsOption(string word) => word.StartsWith('-');

        bool IsMissing(Argument argument) => args.GetResult(argument) is not { Tokens.Count: > 0 };
    }
}
