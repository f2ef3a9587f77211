using System.Text.Json.Serialization;
using Evacuation.Reports.Studies;

namespace Evacuation.Reports.Documents;

public sealed record StudyDocument(
    string Id,
    string Name,
    int Runs,
    long Evaluations,
    long Simulations,
    IReadOnlyList<ComparisonDocument> Sets,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? Notes)
{
    public static StudyDocument Of(StudyAnalysis study) => new(
        study.Result.Status.Id,
        study.Result.Design.Name,
        study.Result.Runs.Count,
        study.Result.Runs.Sum(run => run.Evaluations),
        study.Result.Runs.Sum(run => run.Simulations),
        [.. study.Tested.Select(ComparisonDocument.Of)],
        study.Notes.Count == 0 ? null : study.Notes);
}

public sealed record ComparisonsDocument(IReadOnlyList<ComparisonDocument> Sets);

/// <param name="Algorithms">Best first.</param>
public sealed record ComparisonDocument(
    string Set, int Instances, QuadeDocument Quade, string Control, IReadOnlyList<StandingDocument> Algorithms)
{
    public static ComparisonDocument Of(Comparison set)
    {
        var (f, freedom, errorFreedom, p) = set.Quade;
        StandingDocument[] standings =
        [
            .. set.Standings.Select(one => new StandingDocument(
                set.Algorithms[one.Column], set.MeanOf(one), one.MeanRank, one.Z, one.P, one.AdjustedP)),
        ];
        var quade = new QuadeDocument(double.IsFinite(f) ? f : null, freedom, errorFreedom, p);
        return new ComparisonDocument(set.Set, set.Means.Count, quade, standings[0].Name, standings);
    }
}

/// <param name="F">Null where it is infinite.</param>
public sealed record QuadeDocument(double? F, int Df1, int Df2, double P);

public sealed record StandingDocument(string Name, double Mean, double MeanRank, double Z, double P, double HolmP);
