using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Exports;

internal static class MarkdownTables
{
    public static string Of(IEnumerable<ScoreTable> tables) => string.Join('\n', tables.SelectMany(Lines));

    private static IEnumerable<string> Lines(ScoreTable table) =>
    [
        $"## The {table.Set} set",
        "",
        $"{table.Caption} The best mean is bold. A rank-sum test against it gives "
        + @"\* for p < 0.1, \*\* for p < 0.05 and \*\*\* for p < 0.01.",
        "",
        Row(["plan", "exits", .. table.Algorithms.SelectMany(Headings)]),
        Row(["---", .. Enumerable.Repeat("---:", 1 + 3 * table.Algorithms.Count)]),
        .. table.Rows.Select(row => Row([Escape(row.Plan), $"{row.Exits}", .. row.Scores.SelectMany(Cells)])),
        "",
    ];

    private static string[] Headings(string algorithm) => [$"{Escape(algorithm)}: best", "median", "mean ± sem"];

    private static string[] Cells(Score score)
    {
        var mean = $"{score.Spread.Mean:0.000} ± {score.Sem:0.000}";
        var marked = score.IsBest ? $"**{mean}**" : $"{mean} {Escape(new string('*', score.Stars))}".TrimEnd();
        return [$"{score.Spread.Min:0.000}", $"{score.Spread.Median:0.000}", marked];
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) => string.Concat(TextFormat.Printable(text).Select(letter => letter switch
    {
        '<' => "&lt;",
        '&' => "&amp;",
        _ => @"\`*_[]|~$!:@".Contains(letter) ? $@"\{letter}" : $"{letter}",
    }));
}
