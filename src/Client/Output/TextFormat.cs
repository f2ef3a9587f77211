using System.Text;

namespace Evacuation.Client;

/// <summary>Small pieces of English, and of plain-text layout.</summary>
internal static class TextFormat
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string List(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{Math.Ceiling(time.TotalSeconds)} s",
        < 100 * 60 => $"{time.TotalMinutes:0} min",
        _ => $"{time.TotalHours:0.0} h",
    };

    /// <summary>A user's text with whatever a terminal would obey, or XML refuse, shown as "�".</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            printable.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : rune.ToString());
        }

        return printable.ToString();
    }

    /// <summary>One word of a command line that the user can paste into a shell.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./:,=+".Contains(letter))
            ? word
            : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''")}'";

    /// <summary>Rows of cells as indented lines, in aligned columns.</summary>
    public static IEnumerable<string> Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Concat(row.Select((cell, i) => "  " + cell.PadRight(widths[i]))).TrimEnd());
    }
}
