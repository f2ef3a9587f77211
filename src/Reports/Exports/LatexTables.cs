using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Exports;

internal static class LatexTables
{
    public static string Of(IEnumerable<ScoreTable> tables) =>
        string.Join('\n', tables.SelectMany(Lines).Prepend(@"% Needs \usepackage{booktabs,longtable}."));

    private static IEnumerable<string> Lines(ScoreTable table) =>
    [
        @"{\scriptsize\setlength{\tabcolsep}{3pt}",
        $@"\begin{{longtable}}{{lr{string.Concat(table.Algorithms.Select(_ => "rrl"))}}}",
        $@"\caption{{{table.Caption} The best mean is bold. A rank-sum test against it gives "
        + $@"$^{{*}}$ for $p<0.1$, $^{{**}}$ for $p<0.05$ and $^{{***}}$ for $p<0.01$.}}\label{{tab:{table.Set}}} \\",
        @"\toprule",
        Row(["", "", .. table.Algorithms.Select(name => $@"\multicolumn{{3}}{{c}}{{{Escape(name)}}}")]),
        Row(["plan", "exits", .. table.Algorithms.Select(_ => @"best & median & mean $\pm$ sem")]),
        @"\midrule",

        // In braces, or a leading [ or * would be an argument of the line before.
        .. table.Rows.Select(row => Row([$"{{{Escape(row.Plan)}}}", $"{row.Exits}", .. row.Scores.SelectMany(Cells)])),
        @"\bottomrule",
        @"\end{longtable}}",
        "",
    ];

    private static string[] Cells(Score score)
    {
        var mean = $@"{score.Spread.Mean:0.000} $\pm$ {score.Sem:0.000}";
        var stars = score.Stars > 0 ? $"$^{{{new string('*', score.Stars)}}}$" : "";
        var marked = score.IsBest ? $@"\textbf{{{mean}}}" : mean + stars;
        return [$"{score.Spread.Min:0.000}", $"{score.Spread.Median:0.000}", marked];
    }

    private static string Row(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    private static string Escape(string text) => string.Concat(TextFormat.Printable(text).Select(letter => letter switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '\uFFFD' => "?",
        _ => "&%$#_{}".Contains(letter) ? $@"\{letter}" : $"{letter}",
    }));
}
