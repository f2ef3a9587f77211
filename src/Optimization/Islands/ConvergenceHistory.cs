namespace Evacuation.Optimization.Islands;

/// <summary>A convergence curve in bounded memory.</summary>
internal sealed class ConvergenceHistory(int capacity, IEnumerable<Milestone> saved)
{
    private readonly List<Milestone> _points = [.. saved];

    public IReadOnlyList<Milestone> Points => _points;

    /// <summary>When full, drops the inner point whose loss changes the area under the curve least.</summary>
    public void Add(Milestone point)
    {
        _points.Add(point);
        if (_points.Count > capacity)
        {
            _points.RemoveAt(Enumerable.Range(1, _points.Count - 2).MinBy(AreaOf));
        }
    }

    private double AreaOf(int i) =>
        Math.Abs(_points[i - 1].Best - _points[i].Best) * (_points[i + 1].Simulations - _points[i].Simulations);
}
