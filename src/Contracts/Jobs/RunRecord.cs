namespace Evacuation.Grains;

/// <summary>What a study keeps of a finished run.</summary>
/// <param name="Index">See <see cref="StudyDesign.RunAt"/>.</param>
/// <param name="Test">The mean objective over the test crowds.</param>
/// <param name="Curve">The best score so far at each <see cref="CurveShare"/>, or null before there is one.</param>
public sealed record RunRecord(
    int Index,
    IReadOnlyList<double> Positions,
    double Training,
    double Test,
    double NonEvacuees,
    long Evaluations,
    long Simulations,
    IReadOnlyList<double?> Curve)
{
    private const int CurvePoints = 32;

    /// <summary>The share of the run's evaluations at a point of its curve. Early points are closer together.</summary>
    public double CurveShare(int point) => ShareAt(point, Curve.Count);

    internal static RunRecord Of(int index, Findings findings)
    {
        var curve = new double?[CurvePoints];
        for (var point = 0; point < CurvePoints - 1; point++)
        {
            // Islands have equal shares of the budget, and are taken to spend them side by side.
            var spent = ShareAt(point, CurvePoints) * findings.Evaluations / findings.Histories.Count;
            curve[point] = findings.Histories
                .Select(history => history.Where(step => step.Evaluations <= spent).Select(step => (double?)step.Best))
                .Min(bests => bests.LastOrDefault());
        }

        curve[^1] = findings.Winner.Score;
        return new RunRecord(
            index,
            findings.Winner.Positions,
            findings.Winner.Score,
            findings.Test.Objective.Mean,
            findings.Test.NonEvacuees.Mean,
            findings.Evaluations,
            findings.Simulations,
            curve);
    }

    private static double ShareAt(int point, int points) => (point + 1.0) * (point + 1) / (points * points);
}
