namespace Evacuation.Plans.Diagnostics;

/// <summary>Words an option as its host offers it: as a flag, for instance, or as a field of a form.</summary>
public delegate string OptionWording(OptionHint hint);

/// <summary>An option that a message refers to, and perhaps the value that it suggests.</summary>
/// <param name="Name">In lower case with hyphens, such as <c>time-limit</c>.</param>
public sealed record OptionHint(string Name, string? Value)
{
    public OptionHint(string name)
        : this(name, null)
    {
    }

    public OptionHint(string name, double value)
        : this(name, $"{value}")
    {
    }

    /// <summary>The wording for a host that has none of its own.</summary>
    public static string InPlainWords(OptionHint hint) =>
        hint.Value is null ? $"the option \"{hint.Name}\"" : $"the option \"{hint.Name}\" at {hint.Value}";

    /// <summary>
    /// The first release's strings, such as a plan's stored notes, spell options as flags, and must stay as they are.
    /// </summary>
    internal static string AsFirstReleased(OptionHint hint) => $"--{hint.Name} {hint.Value}".TrimEnd();
}
