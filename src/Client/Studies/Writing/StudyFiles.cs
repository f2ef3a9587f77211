using System.Text.Json.Nodes;
using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>What <c>--out</c> holds for a study. No file has a time in it, so equal studies give equal bytes.</summary>
internal static class StudyFiles
{
    public static void Write(OutFolder folder, StudyAnalysis outcome)
    {
        folder.Write("runs.csv", Runs(outcome.Result));
        folder.Write("summary.csv", Summary(outcome.Tables));
        folder.Write("tables.md", MarkdownTables.Of(outcome.Tables));
        folder.Write("tables.tex", LatexTables.Of(outcome.Tables));
        folder.Write("ranks.svg", Svg.Document(RankFigure.Of([.. outcome.Tables.Select(table => table.Comparison)])));
        folder.Write("convergence.svg", Svg.Document(ConvergenceFigure.Of(outcome.Result)));
        var json = outcome.ToJson().With(Inputs(outcome.Result.Design));
        folder.Write("study.json", JsonText.Of(json));
        folder.Write(Page.Name, new StudyReport(outcome, json).ToHtml());
        ReproductionBundle.Write(folder, outcome.Result.Design, json);
    }

    private static string Runs(StudyResult result) => CsvText.Of(
        "plan,exits,algorithm,seed,positions,training,test,nonEvacuees,evaluations,simulations",
        from record in result.Runs
        let run = result.Design.RunAt(record.Index)
        orderby run.Cell, run.Round
        select new object[]
        {
            run.Plan.Name, run.Exits, run.Variant.Name, run.Seed, string.Join(' ', record.Positions),
            record.Training, record.Test, record.NonEvacuees, record.Evaluations, record.Simulations,
        });

    private static string Summary(IEnumerable<ScoreTable> tables) => CsvText.Of(
        "set,plan,exits,algorithm,best,median,mean,sem",
        from table in tables
        from row in table.Rows
        from cell in table.Algorithms.Zip(row.Scores)
        let spread = cell.Second.Spread
        select new object[]
        {
            table.Set, row.Plan, row.Exits, cell.First, spread.Min, spread.Median, spread.Mean, cell.Second.Sem,
        });

    private static JsonObject Inputs(StudyDesign design) => new()
    {
        ["version"] = ResultFile.Version,
        ["plans"] = ResultJson.Texts(design.Plans.Select(plan => plan.Name)),
        ["exits"] = new JsonArray([.. design.Exits.Select(exits => (JsonNode)exits)]),
        ["algorithms"] = new JsonArray([.. design.Variants.Select(Variant)]),
    };

    private static JsonObject Variant(StudyVariant variant)
    {
        var config = JsonNode.Parse(SettingsJson.Write(variant.Settings))!;
        config[SearchJson.Section] = JsonNode.Parse(SearchJson.Write(variant.Search));
        config[SearchJson.Section]!.AsObject().Remove("exits");
        return new JsonObject { ["name"] = variant.Name, ["config"] = config };
    }
}
