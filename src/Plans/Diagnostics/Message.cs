using System.Runtime.CompilerServices;

namespace Evacuation.Plans.Diagnostics;

/// <summary>
/// Text whose options are not yet worded. Write it as an interpolated string, with an <see cref="OptionHint"/> for
/// each option. Every piece of a concatenation needs its <c>$</c>.
/// </summary>
[InterpolatedStringHandler]
public sealed class Message
{
    private readonly List<object> _parts;

    public Message(int literalLength, int formattedCount) =>
        _parts = new(2 * formattedCount + Math.Sign(literalLength));

    public IEnumerable<OptionHint> Options => _parts.OfType<OptionHint>();

    /// <summary>Gives an interpolated string this type where the compiler would make it a string.</summary>
    public static Message Of(Message text) => text;

    public void AppendLiteral(string text) => _parts.Add(text);

    public void AppendFormatted(object? value, string? format = null) => _parts.AddRange(value switch
    {
        Message inner => inner._parts,
        OptionHint hint => [hint],
        IFormattable number => [number.ToString(format, null)],
        _ => [$"{value}"],
    });

    public string Describe(OptionWording wording) =>
        string.Concat(_parts.Select(part => part is OptionHint hint ? wording(hint) : (string)part));

    public override string ToString() => Describe(OptionHint.InPlainWords);
}
