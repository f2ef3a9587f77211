namespace Evacuation.Simulation.Kernel.State;

/// <summary>The constants that turn a static field's paths into the exponents of attraction.</summary>
internal readonly unsafe struct TransitionRule
{
    /// <summary>Exponents no further apart than this are within the range of the short polynomial.</summary>
    public const float NarrowGap = 0.75f;

    public TransitionRule(SimulationSettings settings, StaticField field)
    {
        Paths = field.Paths;
        Diagonals = settings.Movement == Neighbourhood.Moore;
        BySlope = settings.Steering == Steering.Slope;
        Pull = 1f / (BySlope ? field.Straight : field.Longest);
        DiagonalShare = BySlope ? (float)field.Straight / field.Diagonal : 1;

        // A step that the field does not know can join cells whose paths have nothing to do with each other.
        var smooth = !Diagonals || settings.Field == Neighbourhood.Moore;
        OneStep = smooth ? field.Diagonal : StaticField.NoPath;

        // Two neighbours are at most two diagonal steps apart, and a cell has from 1 to 8 free cells in and around it.
        var widestGap = settings.Attraction.Max * 2 * field.Diagonal / field.Longest + settings.Repulsion.Max * 7 / 8;
        IsNarrow = smooth && !BySlope && widestGap <= NarrowGap;
    }

    public float* Paths { get; }

    /// <summary>Whether pedestrians may step diagonally.</summary>
    public bool Diagonals { get; }

    public bool BySlope { get; }

    /// <summary>What one unit of path takes off the exponent, for each unit of φ.</summary>
    public float Pull { get; }

    /// <summary>The share of that pull that a diagonal neighbour has.</summary>
    public float DiagonalShare { get; }

    /// <summary>Nobody with a longer path can be on an exit cell after one move.</summary>
    public float OneStep { get; }

    /// <summary>Whether every pedestrian's exponents are always within <see cref="NarrowGap"/> of each other.</summary>
    public bool IsNarrow { get; }
}
