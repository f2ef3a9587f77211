using Evacuation.Simulation.Kernel;

namespace Evacuation.Simulation;

/// <summary>A plan and settings, made ready to simulate: all that placements have in common. Thread-safe.</summary>
public sealed class Scenario
{
    private readonly ExitCells[] _ownExits;

    /// <exception cref="InputException">
    /// The settings are out of range, or the grid or the crowd is too large.
    /// </exception>
    public Scenario(Plan plan, SimulationSettings settings)
    {
        // Settings made in code go through the reader's checks, so that each rule stands in one place.
        Settings = SettingsJson.Parse(SettingsJson.Write(settings), "settings");
        Plan = plan;
        Grid = new Grid(plan, settings.CellSize, settings.Movement);
        Perimeter = new Perimeter(plan, Grid, settings.BuiltExitWidth);
        Crowds = new CrowdGenerator(plan, Grid, settings);
        Layout = new CellLayout(Grid);
        PackedCrowds = new CrowdCache(Crowds, Layout, settings.TrainingCrowds);
        _ownExits = [.. plan.Exits.Select(exit => ExitFootprint.OfExisting(Grid, Settings, exit.Shape))];
    }

    public Plan Plan { get; }

    public SimulationSettings Settings { get; }

    public Grid Grid { get; }

    public Perimeter Perimeter { get; }

    /// <summary>No more new exits than this can lie on the wall without overlapping each other.</summary>
    public int MaxNewExits => Perimeter.MaxExits(Settings.BuiltExitWidth);

    /// <summary>The size of a crowd, counting the zones that have head counts of their own.</summary>
    public Interval<int> People => Crowds.People;

    /// <summary>Those of the plan and of the settings. With none, people start anywhere.</summary>
    public IReadOnlyList<ZoneCells> Zones => Crowds.Zones;

    /// <summary>The most pedestrian-steps that one simulation can take.</summary>
    public long WorkPerSimulation => (long)Crowds.MaxPeople * Settings.Steps;

    internal CrowdGenerator Crowds { get; }

    internal RasterDiagnostics RasterDiagnostics => field ??= new RasterDiagnostics(this);

    internal CellLayout Layout { get; }

    internal CrowdCache PackedCrowds { get; }

    /// <summary>The cells of the plan's own exits and of new exits at the given positions.</summary>
    public ExitCells ExitCellsOf(params ReadOnlySpan<double> positions) => CellsOfExits(positions, static _ => true);

    /// <summary>The cells of one exit. Exits are numbered from 0: first the plan's own, then the new ones.</summary>
    public ExitCells CellsOfExit(int exit, params ReadOnlySpan<double> positions) =>
        CellsOfExits(positions, other => other == exit);

    /// <summary>
    /// The exit cells that are left when one exit, numbered as in <see cref="CellsOfExit"/>, is lost.
    /// </summary>
    public ExitCells ExitCellsWithout(int exit, params ReadOnlySpan<double> positions) =>
        CellsOfExits(positions, other => other != exit);

    private ExitCells CellsOfExits(ReadOnlySpan<double> positions, Func<int, bool> wanted)
    {
        var cells = new List<int>(8 * (_ownExits.Length + positions.Length));
        for (var exit = 0; exit < _ownExits.Length + positions.Length; exit++)
        {
            if (!wanted(exit))
            {
                continue;
            }

            if (exit < _ownExits.Length)
            {
                cells.AddRange(_ownExits[exit].Cells);
            }
            else
            {
                ExitFootprint.CollectNew(Grid, Settings, Perimeter, positions[exit - _ownExits.Length], cells);
            }
        }

        return new ExitCells(cells);
    }
}
