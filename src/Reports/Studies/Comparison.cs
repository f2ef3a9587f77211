using Evacuation.Optimization;
using Evacuation.Reports.Text;

namespace Evacuation.Reports.Studies;

/// <summary>Algorithms compared across instances, on one set of crowds.</summary>
/// <param name="Set">Such as training or test.</param>
/// <param name="Means">A row for each instance and a column for each algorithm.</param>
public sealed record Comparison(string Set, IReadOnlyList<string> Algorithms, IReadOnlyList<double[]> Means)
{
    /// <summary>Quade's test needs two of each.</summary>
    public bool IsTestable => Algorithms.Count > 1 && Means.Count > 1;

    public IReadOnlyList<Standing> Standings => field ??= Holm.Test(Means);

    public Quade Quade => Quade.Test(Means);

    public IEnumerable<string> Lines() =>
    [
        $"{Set}, {Means.Count:N0} instances: Quade F({Quade.Freedom}, {Quade.ErrorFreedom}) = {Quade.F:0.000}, "
        + $"p = {Probability(Quade.P)}",
        .. TextFormat.Table(
        [
            ["Algorithm", "Mean objective", "Mean rank", "Holm p"],
            .. Standings.Select((standing, place) => new[]
            {
                Algorithms[standing.Column],
                $"{MeanOf(standing):0.000}",
                $"{standing.MeanRank:0.000}",
                place == 0 ? "control" : Probability(standing.AdjustedP),
            }),
        ]),
    ];

    public static string Probability(double p) => p is > 0 and < 0.001 ? $"{p:0.000e0}" : $"{p:G4}";

    public double MeanOf(Standing standing) => Means.Average(row => row[standing.Column]);
}
