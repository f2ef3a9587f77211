using Evacuation.Grains;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Studies;

/// <summary>A completed study with its tables: all that its summary and its files are made from.</summary>
public sealed class StudyAnalysis(StudyResult result)
{
    public StudyResult Result => result;

    public IReadOnlyList<ScoreTable> Tables { get; } = ScoreTable.Of(result);

    /// <summary>The sets that have enough algorithms and instances for a test.</summary>
    public IEnumerable<Comparison> Tested => Tables.Select(table => table.Comparison).Where(set => set.IsTestable);

    public IReadOnlyList<string> Notes => ScoreTable.MixesScores(result.Design) ? [ScoreTable.NoTrainingTable] : [];

    public static string Size(StudyDesign design) =>
        $"{TextFormat.Count(design.Plans.Count, "plan")} × {TextFormat.Count(design.Exits.Count, "exit count")} × "
        + $"{TextFormat.Count(design.Variants.Count, "algorithm")} × {TextFormat.Count(design.Runs, "run")}";

    public IEnumerable<string> Lines() =>
    [
        $"{result.Design.Name}: {Size(result.Design)}, in {TextFormat.Duration(result.Status.Elapsed)}",
        .. Tested.Any() ? Tested.SelectMany(set => set.Lines().Prepend("")) : Means(),
        .. Notes.SelectMany(note => new[] { "", note }),
    ];

    private IEnumerable<string> Means() => TextFormat.Table(
    [
        ["Algorithm", .. Tables.Select(table => $"Mean {table.Set} objective")],
        .. result.Design.Variants.Select((variant, i) => (string[])
            [variant.Name, .. Tables.Select(table => $"{table.Comparison.Means.Average(row => row[i]):0.000}")]),
    ]).Prepend("");
}
