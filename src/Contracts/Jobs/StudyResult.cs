namespace Evacuation.Grains;

/// <summary>A completed study.</summary>
/// <param name="Runs">In the order of <see cref="StudyDesign.RunAt"/>.</param>
/// <param name="TestObjectives">For each cell, each test crowd's objective under its best run in training.</param>
public sealed record StudyResult(
    StudyStatus Status,
    StudyDesign Design,
    IReadOnlyList<RunRecord> Runs,
    IReadOnlyList<IReadOnlyList<double>> TestObjectives);
