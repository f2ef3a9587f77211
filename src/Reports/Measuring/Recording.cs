using Evacuation.Reports.Results;
using Evacuation.Simulation;

namespace Evacuation.Reports.Measuring;

/// <summary>One crowd's evacuation, thinned if it must be: to some people, and to every nth step.</summary>
internal sealed class Recording
{
    private const int MinFrames = 4;

    private readonly int _maxPeople;
    private readonly long _maxPlaces;
    private readonly List<Snapshot> _frames = [];

    /// <param name="maxPlaces">The limit on people times frames.</param>
    public Recording(
        PlacementResult result, int testCrowd, int maxPeople, long maxPlaces, CancellationToken cancellation)
    {
        (_maxPeople, _maxPlaces) = (maxPeople, maxPlaces);
        Outcome = new CrowdReplayer(result).Show(testCrowd, Keep, cancellation);
    }

    public Outcome Outcome { get; }

    /// <summary>The steps from one frame to the next.</summary>
    public int Stride { get; private set; } = 1;

    public IReadOnlyList<Snapshot> Frames => _frames;

    /// <summary>How it ended, which may be between frames.</summary>
    public Snapshot End { get; private set; } = new(0, [], 0);

    private void Keep(int step, ReadOnlySpan<int> cells)
    {
        var sample = step == 0 ? new int[Math.Min(cells.Length, _maxPeople)] : End.Cells;
        if (!cells.TryCopyTo(sample))
        {
            for (var i = 0; i < sample.Length; i++)
            {
                sample[i] = cells[(int)((long)i * cells.Length / sample.Length)];
            }
        }

        End = new Snapshot(step, sample, cells.Length - cells.Count(-1));
        if (step % Stride == 0)
        {
            _frames.Add(End with { Cells = [.. sample] });
        }

        // The length of an evacuation is not known until it is over.
        if (_frames.Count > MinFrames && (long)_frames.Count * sample.Length > _maxPlaces)
        {
            Stride *= 2;
            _frames.RemoveAll(frame => frame.Step % Stride != 0);
        }
    }
}

/// <summary>A crowd at the start of a step.</summary>
/// <param name="Cells">Of each recorded person; −1 once they have left.</param>
/// <param name="Inside">Of the whole crowd.</param>
internal sealed record Snapshot(int Step, int[] Cells, int Inside);
