using System.Text.Json.Nodes;
using Evacuation.Grains;

namespace Evacuation.Client;

/// <summary>A completed study with its tables: all that its summary and its files are made from.</summary>
internal sealed class StudyAnalysis(StudyResult result)
{
    public StudyResult Result => result;

    public IReadOnlyList<ScoreTable> Tables { get; } = ScoreTable.Of(result);

    private IEnumerable<Comparison> Tested => Tables.Select(table => table.Comparison).Where(set => set.IsTestable);

    private IEnumerable<string> Notes => ScoreTable.MixesScores(result.Design) ? [ScoreTable.NoTrainingTable] : [];

    public static string Size(StudyDesign design) =>
        $"{TextFormat.Count(design.Plans.Count, "plan")} × {TextFormat.Count(design.Exits.Count, "exit count")} × "
        + $"{TextFormat.Count(design.Variants.Count, "algorithm")} × {TextFormat.Count(design.Runs, "run")}";

    public JsonObject ToJson() => new JsonObject
    {
        ["id"] = result.Status.Id,
        ["name"] = result.Design.Name,
        ["runs"] = result.Runs.Count,
        ["evaluations"] = result.Runs.Sum(run => run.Evaluations),
        ["simulations"] = result.Runs.Sum(run => run.Simulations),
        ["sets"] = new JsonArray([.. Tested.Select(set => set.ToJson())]),
    }.With(Notes.Any() ? new JsonObject { ["notes"] = ResultJson.Texts(Notes) } : []);

    /// <summary>Fills the folder if there is one, and returns what is left to say.</summary>
    public CommandOutput Present(OutFolder? folder)
    {
        if (folder is not null)
        {
            folder.Replace(() => StudyFiles.Write(folder, this));
        }

        return new CommandOutput(ToJson(),
        [
            $"{result.Design.Name}: {Size(result.Design)}, in {TextFormat.Duration(result.Status.Elapsed)}",
            .. Tested.Any() ? Tested.SelectMany(set => set.Lines().Prepend("")) : Means(),
            .. Notes.SelectMany(note => new[] { "", note }),
            .. folder?.WrittenNote() ?? ["", "Add --out DIR for the tables and figures. No run is repeated."],
        ]);
    }

    private IEnumerable<string> Means() => TextFormat.Table(
    [
        ["Algorithm", .. Tables.Select(table => $"Mean {table.Set} objective")],
        .. result.Design.Variants.Select((variant, i) => (string[])
            [variant.Name, .. Tables.Select(table => $"{table.Comparison.Means.Average(row => row[i]):0.000}")]),
    ]).Prepend("");
}
