using System.Text.Json.Nodes;
using System.Xml.Linq;
using Evacuation.Reports.Markup;
using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;
using Evacuation.Simulation;
using static Evacuation.Reports.Markup.Html;

namespace Evacuation.Reports.StudyPage;

/// <summary>report.html for <c>study</c>.</summary>
/// <param name="json">What study.json holds.</param>
/// <param name="command">What repeats the study.</param>
internal sealed class StudyReport(StudyAnalysis study, JsonObject json, string? command)
{
    private const double Significance = 0.05;
    private const int MaxScores = 3_000;

    private readonly NumberQuoter _figures = new(json);

    private Comparison Test => study.Tables[^1].Comparison;

    private string Model =>
        TextFormat.List(
            [.. study.Result.Design.Variants.Select(variant => Models.NameOf(variant.Settings)).Distinct()]);

    public string ToHtml() => Page.Of(
        "Evacuation study",
        study.Result.Design.Name,
        $"{StudyAnalysis.Size(study.Result.Design)} · {Model} model",
        Answer(),
        StudyCharts.Ranks(study.Tables.Select(table => table.Comparison).Reverse()),
        StudyCharts.Convergence(study.Result),
        Section(
            "tables",
            "Tables",
            Note(
                "Each cell has the mean ± its standard error, over the best and the median. The best mean of a row is "
                + "bold. A rank-sum test against it gives * for p < 0.1, ** for p < 0.05 and *** for p < 0.01."),
            study.Tables.Select(Scores)),
        Settings());

    private static object[] Cell(Score score) =>
    [
        Tag(score.IsBest ? "strong" : "span", $"{score.Spread.Mean:N3} ± {score.Sem:N3}"),
        Tag("span.stars", new string('*', score.Stars)),
        Tag("small", $"{score.Spread.Min:N3} · {score.Spread.Median:N3}"),
    ];

    private static XElement Scores(ScoreTable table)
    {
        var shown = Math.Max(1, MaxScores / table.Algorithms.Count);
        return Tag(
            "div.scores",
            Tag("h3", $"The {table.Set} set"),
            Note(
                table.Caption,
                table.Rows.Count > shown ? $" These are the first {shown:N0} rows of summary.csv." : null),
            Table(
                $"The {table.Set} set",
                ["Plan", "Exits", .. table.Algorithms],
                table.Rows.Take(shown).Select(row => (object[])[row.Plan, row.Exits, .. row.Scores.Select(Cell)])));
    }

    private XElement Answer()
    {
        var (verdict, lead) = Test.IsTestable ? Ranking() : (
            $"{Test.Algorithms[Enumerable.Range(0, Test.Algorithms.Count).MinBy(column => Mean(Test, column))]} "
            + (Test.Algorithms.Count > 1 ? "has the best mean" : $"has a mean objective of {Mean(Test, 0):N3}")
            + " on the test crowds.",
            "It takes two algorithms and two instances to test a ranking.");
        return Tag(
            "section",
            Set("id", "answer"),
            Tag("p.verdict", verdict),
            Tag("p.lead", $"{lead} An instance is a plan with a number of exits, and a lower objective is better."),
            Tag("div.pair", study.Tables.Index().Reverse().Select(table => Tag(
                "figure.card",
                Tag("figcaption", $"The {table.Item.Set} set"),
                Test.IsTestable
                    ? Standings(table.Item.Comparison, _figures.Under($"sets.{table.Index}"))
                    : Means(table.Item)))),
            Page.Caveat(Model));
    }

    private (string Verdict, string Lead) Ranking()
    {
        var first = Test.Standings[0];
        var others = Test.Standings.Skip(1).ToLookup(
            other => other.AdjustedP < Significance && Test.Quade.P < Significance,
            other => Test.Algorithms[other.Column]);
        var leaders = Test.Standings.Where(each => each.MeanRank == first.MeanRank);
        string[] best = [.. leaders.Select(each => Test.Algorithms[each.Column])];
        string?[] sentences =
        [
            others.Contains(true)
                ? $"{best[0]} is significantly better than {TextFormat.List([.. others[true]])}."
                : null,
            others.Contains(false)
                ? $"The study cannot tell {best[0]} from {TextFormat.List([.. others[false]])}."
                : null,
            $"That is by Quade's test and then Holm's, at p < {Significance}, over {Test.Means.Count:N0} instances.",
        ];
        return (
            $"{TextFormat.List(best)} {(best.Length > 1 ? "tie for" : "ranks")} first on the test crowds.",
            string.Join(' ', sentences.OfType<string>()));
    }

    private static XElement[] Standings(Comparison set, NumberQuoter figures) =>
    [
        Table(
            $"Standings on the {set.Set} set",
            ["Algorithm", "Mean objective", "Mean rank", "Holm p"],
            set.Standings.Select((standing, place) => new object[]
            {
                set.Algorithms[standing.Column],
                figures.Quote($"algorithms.{place}.mean", "N3"),
                figures.Quote($"algorithms.{place}.meanRank", "N3"),
                place == 0 ? "control" : figures.Quote($"algorithms.{place}.holmP", Comparison.Probability),
            })),
        Note(
            "Quade F = ",
            double.IsFinite(set.Quade.F) ? figures.Quote("quade.f", "N3") : "∞",
            ", p = ",
            figures.Quote("quade.p", Comparison.Probability)),
    ];

    private static XElement Means(ScoreTable table) => Table(
        $"Means on the {table.Set} set",
        ["Algorithm", "Mean objective"],
        table.Algorithms.Select((name, column) => new object[] { name, $"{Mean(table.Comparison, column):N3}" }));

    private static double Mean(Comparison set, int column) => set.Means.Average(row => row[column]);

    private XElement Settings()
    {
        var design = study.Result.Design;
        var seeds = design.Variants.Select(variant => variant.Search.Seed).Distinct();
        return Section(
            "settings",
            "Settings",
            Facts(
                ("Model", Model),
                ("Runs", _figures.Quote("runs", "N0")),
                ("Evaluations", _figures.Quote("evaluations", "N0")),
                ("Simulations", _figures.Quote("simulations", "N0")),
                ("Crowd seeds", string.Join(", ", design.Variants.Select(each => each.Settings.CrowdSeed).Distinct())),
                ("Search seeds", string.Join(", ", seeds.Select(seed => $"{seed} to {seed + design.Runs - 1}")))),
            Page.Repeat(
                "Run this beside the report, where that folder holds the plans, the settings and the seeds.",
                command),
            design.Variants.Select((variant, i) =>
                Page.Listing($"Every setting of {variant.Name}", json["algorithms"]![i]!["config"]!)));
    }
}
