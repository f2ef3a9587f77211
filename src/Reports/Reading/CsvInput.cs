using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Evacuation.Reports.Text;
using Evacuation.Simulation;

namespace Evacuation.Reports.Reading;

/// <summary>A table as a spreadsheet saves it: any common delimiter, a title above the header, empty rows.</summary>
internal sealed class CsvInput
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly string[] _header;

    private CsvInput(string path, string[] header, IReadOnlyList<CsvRow> rows)
    {
        (Path, _header, Rows) = (path, header, rows);
    }

    public string Path { get; }

    public IReadOnlyList<CsvRow> Rows { get; }

    /// <summary>The header is the first row that has all the required columns, under whichever delimiter.</summary>
    public static CsvInput Read(string path, params string[] required)
    {
        var text = TextFile.Read(path).TrimEnd('\u001a');
        foreach (var delimiter in Delimiters)
        {
            List<CsvRow> rows = [.. Parse(text, delimiter).SkipWhile(row => !IsHeader(row))];
            if (rows.Count > 0)
            {
                var table = new CsvInput(path, rows[0].Cells, rows[1..].FindAll(row => !IsHeader(row)));
                var width = rows[0].Cells.Length;

                // An unquoted delimiter shifts the cells after it, which would be misread.
                return rows.Find(row => row.Cells.Skip(width).Any(cell => cell.Length > 0)) is { } wide
                    ? throw table.Error(wide, null, $"The row has {wide.Cells.Length} cells for {width} columns.")
                    : table;
            }
        }

        throw new InputException(path, null, $"No header row has the columns {TextFormat.List(required)}.");

        bool IsHeader(CsvRow row) =>
            required.All(column => row.Cells.Contains(column, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>The cell's text, or null if the table has no such column. An empty cell is refused.</summary>
    public string? Cell(CsvRow row, string column)
    {
        var index = Array.FindIndex(_header, IsColumn);
        return index < 0 ? null
            : index != Array.FindLastIndex(_header, IsColumn) ? throw Error(row, column, "Two columns have this name.")
            : row.Cells.ElementAtOrDefault(index) is { Length: > 0 } text ? text
            : throw Error(row, column, "The cell is empty.");

        bool IsColumn(string name) => name.Equals(column, StringComparison.OrdinalIgnoreCase);
    }

    public InputException Error(CsvRow row, string? column, string cause) =>
        new(Path, column is null ? $"line {row.Line}" : $"line {row.Line}, {column}", cause);

    private static IEnumerable<CsvRow> Parse(string text, string delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => CsvText.Unguard(cell.Trim().Trim('\uFEFF')))];
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new CsvRow(parser.RawRow, cells);
            }
        }
    }
}

internal sealed record CsvRow(int Line, string[] Cells);
