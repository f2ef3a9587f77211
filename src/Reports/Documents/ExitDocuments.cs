using Evacuation.Simulation.Scenarios;

namespace Evacuation.Reports.Documents;

/// <summary>Its ends are in the drawing's coordinates.</summary>
public sealed record NewExitDocument(
    double Position, string Wall, PointDocument From, PointDocument To, double EffectiveWidth);

public sealed record ExistingExitDocument(string Mark, string? Name, double EffectiveWidth);

public sealed record ClosureDocument(string Mark, string? Name, double Time);

/// <param name="LeftInside">For the exit whose loss leaves the most inside.</param>
public sealed record LossesDocument(
    string Mode, EstimateDocument Objective, IReadOnlyList<LossDocument> Each, LeftInsideAfterLossDocument? LeftInside);

public sealed record LossDocument : FiguresDocument
{
    internal LossDocument(Exit exit, FiguresDocument figures)
        : base(figures) => (Mark, Name) = (exit.Mark, exit.Name);

    public string Mark { get; }

    public string? Name { get; }
}

public sealed record LeftInsideAfterLossDocument : LeftInsideDocument
{
    internal LeftInsideAfterLossDocument(Exit exit, LeftInsideDocument causes)
        : base(causes) => (Mark, Name) = (exit.Mark, exit.Name);

    public string Mark { get; }

    public string? Name { get; }
}
