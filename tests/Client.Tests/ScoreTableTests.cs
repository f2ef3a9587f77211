using Evacuation.Grains;
using Evacuation.Reports.Exports;
using Evacuation.Reports.Studies;
using Evacuation.Simulation;

namespace Evacuation.Client.Tests;

public sealed class ScoreTableTests
{
    // Against 1 to 5, the other samples have U = 0, 2, 4 and 10, so p = 0.008, 0.032, 0.095 and 0.69.
    [Fact]
    public void Marks_how_surely_each_variant_differs_from_the_best()
    {
        double[][] samples =
            [[6, 7, 8, 9, 10], [3.5, 7, 8, 9, 10], [1.5, 7, 8, 9, 10], [1.1, 2.1, 3.1, 4.1, 5.1], [1, 2, 3, 4, 5]];
        StudyVariant[] variants = [.. "abcde".Select(name => new StudyVariant($"{name}", new(), new()))];
        var design = new StudyDesign("name", [new("room", new Plan(1, 1))], [3], variants, 5);
        RunRecord[] runs =
            [.. Enumerable.Range(0, 25).Select(i => new RunRecord(i, [], samples[i % 5][i / 5], 0, 0, 0, 0, []))];

        var tables = ScoreTable.Of(new StudyResult(new("id", default, "name", default, 25), design, runs, samples));

        Assert.All(tables, table => Assert.Equal([3, 2, 1, 0, 0], table.Rows[0].Scores.Select(score => score.Stars)));
        Assert.Contains(@"| room | 3 | 6.000 | 8.000 | 8.000 ± 0.707 \*\*\* | 3.500 |", MarkdownTables.Of(tables));
        Assert.Contains("| 1.000 | 3.000 | **3.000 ± 0.707** |", MarkdownTables.Of(tables));
        Assert.Contains(@"{room} & 3 & 6.000 & 8.000 & 8.000 $\pm$ 0.707$^{***}$ &", LatexTables.Of(tables));
    }
}
