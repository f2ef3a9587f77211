using System.Globalization;
using System.Text.RegularExpressions;

namespace Evacuation.Reports.Reading;

/// <summary>Reads a column of numbers, with a decimal point or a decimal comma throughout.</summary>
internal static partial class CsvNumbers
{
    public static double[] Read(CsvInput table, string column)
    {
        string[] cells = [.. table.Rows.Select(row => table.Cell(row, column)!)];
        var marked = Array.FindAll(cells, cell => MarkOf(cell) is not null);
        var mark = marked.Length > 0 ? MarkOf(marked[0]) : '.';
        if (mark == ',' && marked.Length < cells.Length && marked.All(Thousands().IsMatch))
        {
            throw Error(Array.IndexOf(cells, marked[0]), "could be a decimal or be in thousands. Use a decimal point.");
        }

        return [.. cells.Select((cell, i) =>
        {
            if (MarkOf(cell) is { } own && own != mark)
            {
                throw Error(i, $"and \"{marked[0]}\" have different decimal marks. Use one throughout.");
            }

            var plain = GroupSeparator().Replace(cell, "").Replace(',', '.').Replace('−', '-');
            return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && Math.Abs(value) < 1e300
                    ? value
                    : throw Error(i, "is not a finite number.");
        })];

        Exception Error(int i, string cause) => table.Error(table.Rows[i], column, $"\"{cells[i]}\" {cause}");
    }

    private static char? MarkOf(string cell) => cell.LastIndexOfAny(['.', ',']) is var at and >= 0 ? cell[at] : null;

    [GeneratedRegex(@"^-?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex Thousands();

    // A space or an apostrophe before three digits; a point or a comma only if the other one follows.
    [GeneratedRegex(@"(?<=\d)([\s'’](?=\d{3}\b)|,(?=\d{3}(,\d{3})*\.)|\.(?=\d{3}(\.\d{3})*,))")]
    private static partial Regex GroupSeparator();
}
