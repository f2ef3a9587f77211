using Evacuation.Simulation.Settings;

namespace Evacuation.Simulation;

public enum Neighbourhood
{
    /// <summary>The eight cells around.</summary>
    Moore,

    /// <summary>The four cells that share an edge.</summary>
    VonNeumann,
}

/// <summary>What draws a pedestrian to one neighbouring cell more than to another.</summary>
public enum Steering
{
    /// <summary>
    /// The paper's static field, which runs from 0 to 1 over the plan: the larger the plan, the weaker its pull.
    /// </summary>
    Field,

    /// <summary>
    /// How much nearer an exit the step brings them, for each metre walked: from −1 to 1 in any plan.
    /// </summary>
    Slope,
}

/// <summary>A range that values are drawn from uniformly, both ends included.</summary>
public readonly record struct Interval<T>(T Min, T Max);

/// <summary>How crowds are drawn and simulated. The defaults are the paper's values.</summary>
public sealed record SimulationSettings
{
    /// <summary>The time limit T, in seconds.</summary>
    public double TimeLimit { get; init; } = 60;

    /// <summary>The side c of a cell, in metres.</summary>
    public double CellSize { get; init; } = 0.5;

    public Neighbourhood Movement { get; init; }

    /// <summary>The neighbourhood in which the static field measures distances.</summary>
    public Neighbourhood Field { get; init; }

    /// <summary>The width ω of each new exit, in metres.</summary>
    public double ExitWidth { get; init; } = 2;

    public long CrowdSeed { get; init; } = 1;

    /// <summary>How many crowds a search scores a placement on. The test crowds come after them.</summary>
    public int TrainingCrowds { get; init; } = 20;

    public Interval<int> People { get; init; } = new(100, 100);

    /// <summary>The full walking speed v, in metres per second.</summary>
    public double ReferenceSpeed { get; init; } = 1.3;

    /// <summary>The share vp of steps in which a pedestrian tries to move.</summary>
    public Interval<double> SpeedShare { get; init; } = new(0.5, 1);

    /// <summary>The pull φ of the exits.</summary>
    public Interval<double> Attraction { get; init; } = new(1.5, 2);

    /// <summary>The dislike ζ of cramped cells.</summary>
    public Interval<double> Repulsion { get; init; } = new(0.25, 0.5);

    /// <summary>How long people take to react, in seconds.</summary>
    public Interval<double> Delay { get; init; }

    /// <summary>New zones, and changes to those of the plan.</summary>
    public IReadOnlyList<Zone> Zones { get; init; } = [];

    public IReadOnlyList<Group> Groups { get; init; } = [];

    public Steering Steering { get; init; }

    /// <summary>
    /// Whether a diagonal step takes √2 times as long as a straight one, as it does not in the paper.
    /// </summary>
    public bool TrueDiagonalSpeed { get; init; }

    /// <summary>The most people who leave in a second through a metre of exit; null for no limit.</summary>
    public double? FlowLimit { get; init; }

    /// <summary>
    /// Whether an exit covers just its width, rounded to whole cells, and not every cell that it overlaps.
    /// </summary>
    public bool ExactExitWidth { get; init; }

    /// <summary>How long a step lasts, in seconds.</summary>
    public double TimeStep => CellSize / ReferenceSpeed;

    /// <summary>The most steps that a simulation runs.</summary>
    public int Steps => Math.Max(1, StepsIn(TimeLimit));

    /// <summary>The length of wall that a new exit takes up, in metres.</summary>
    public double BuiltExitWidth => ExactExitWidth ? InWholeCells(ExitWidth) : ExitWidth;

    internal double InWholeCells(double metres) => Math.Max(1, Rounding.Floor(metres / CellSize + 0.5)) * CellSize;

    /// <summary>How many steps start before the given time.</summary>
    internal int StepsIn(double seconds) => Rounding.Ceiling(seconds / TimeStep);
}
