namespace Evacuation.Plans.Diagnostics;

/// <summary>Something that the user should know, or the reason for a refusal.</summary>
/// <param name="Code">Names the kind, such as <c>sealed-floor</c>. Codes stay the same when the words change.</param>
public sealed record Diagnostic(string Code, Message Message)
{
    /// <summary>The same, with a few words in front that say what it is about.</summary>
    public Diagnostic About(string subject) => new(Code, $"{subject}: {Message}");

    public string Describe(OptionWording wording) => Message.Describe(wording);

    public bool Equals(Diagnostic? other) => ToString() == other?.ToString();

    public override int GetHashCode() => ToString().GetHashCode();

    public override string ToString() => $"{Code}: {Message}";
}
