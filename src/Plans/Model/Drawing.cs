using Evacuation.Plans.Diagnostics;

namespace Evacuation.Simulation;

/// <summary>What a plan keeps of the drawing that it was imported from.</summary>
/// <param name="Outline">The ground that the building stands on, out to the outer face of its walls.</param>
/// <param name="Floor">What can be walked on. All else within the outline is wall.</param>
public sealed record Drawing(Frame Frame, IReadOnlyList<Polygon> Outline, IReadOnlyList<Polygon> Floor)
{
    /// <summary>What was left out or assumed on import.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The <see cref="Diagnostics"/> as a plan's JSON stores them, which is without their codes.</summary>
    public IReadOnlyList<string> Notes
    {
        get => [.. Diagnostics.Select(note => note.Describe(OptionHint.AsFirstReleased))];
        init => Diagnostics = [.. value.Select(note => new Diagnostic("import-note", $"{note}"))];
    }

    /// <summary>In square metres, as drawn and before any grid.</summary>
    public double FloorArea => Floor.Sum(part => part.Area);
}
