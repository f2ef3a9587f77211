using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>An exit that closes during an evacuation.</summary>
/// <param name="Time">In seconds from the start.</param>
internal sealed record ScheduledClosure(NamedExit Exit, double Time)
{
    public ExitClosure In(Scenario scenario, IReadOnlyList<double> positions) =>
        new(Time, scenario.ExitCellsWithout(Exit.Index, [.. positions]));
}

/// <summary>An exit, existing or new, as the user refers to it.</summary>
/// <param name="Index">As <see cref="Scenario.CellsOfExit"/> numbers it.</param>
/// <param name="Mark">A letter for one of the plan's own, and a number for a new one.</param>
/// <param name="Name">The user's text, if the plan gives it one.</param>
internal sealed record NamedExit(int Index, string Mark, string? Name)
{
    public string Label => Name is null ? Mark : $"{Mark} ({Name})";

    /// <summary>What <see cref="Find"/> takes for this exit: its mark, unless that is the name of another.</summary>
    public string Handle(IEnumerable<NamedExit> exits) =>
        exits.Any(other => Mark.Equals(other.Name?.Trim(), StringComparison.OrdinalIgnoreCase)) ? Name ?? Mark : Mark;

    public static IReadOnlyList<NamedExit> AllOf(Plan plan, int newExits) =>
    [
        .. plan.Exits.Select((exit, i) => new NamedExit(i, Letters(i), exit.Name)),
        .. Enumerable.Range(0, newExits).Select(i => new NamedExit(plan.Exits.Count + i, $"{i + 1}", null)),
    ];

    /// <summary>The exit of that name or, failing that, of that mark, in any letter case.</summary>
    public static NamedExit Find(IReadOnlyList<NamedExit> exits, InputNode node)
    {
        const int MaxListed = 12;
        var named = exits.Where(exit => Matches(exit.Name)).ToList();
        return (named.Count > 0 ? named : [.. exits.Where(exit => Matches(exit.Mark))]) switch
        {
            [var only] => only,
            [] => throw node.Error($"There is no exit \"{node.Text}\". Give the name or the mark of one of these: "
                + string.Join(", ", exits.Take(MaxListed).Select(exit => exit.Label))
                + (exits.Count > MaxListed ? ", …" : ".")),
            var several => throw node.Error($"Exits {TextFormat.List([.. several.Select(exit => exit.Mark)])} are all "
                + $"called \"{node.Text}\". Give the letter of one."),
        };

        bool Matches(string? text) => string.Equals(text?.Trim(), node.Text.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    private static string Letters(int index) => (index < 26 ? "" : Letters(index / 26 - 1)) + (char)('A' + index % 26);
}
