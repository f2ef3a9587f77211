using Evacuation.Plans.Diagnostics;
using Evacuation.Reports.Text;

namespace Evacuation.Client.Output;

/// <summary>Answers go to standard output, and all else to standard error. No text can act as an escape code.</summary>
internal static class Terminal
{
    private static readonly HashSet<string> Warned = [];

    public static bool IsInteractive =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static bool HasColour =>
        IsInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static void Print(IEnumerable<string> lines) =>
        Console.Out.Write(string.Concat(lines.Select(line => TextFormat.Printable(line) + Environment.NewLine)));

    public static void Note(string message) => Console.Error.WriteLine(TextFormat.Printable(message));

    /// <summary>Gives each warning once, though a plan is surveyed both before and after a search.</summary>
    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings.Where(Warned.Add))
        {
            Label("warning:", colour: 33, warning);
        }
    }

    public static void Warn(IEnumerable<Diagnostic> warnings) =>
        Warn(warnings.Select(one => one.Describe(CommandLine.Flag)));

    public static void Error(string message) => Label("error:", colour: 31, message);

    private static void Label(string label, int colour, string message) =>
        Console.Error.WriteLine(
            $"{(HasColour ? $"\e[1;{colour}m{label}\e[0m" : label)} {TextFormat.Printable(message)}");
}
