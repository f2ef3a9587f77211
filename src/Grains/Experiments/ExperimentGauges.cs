using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Evacuation.Grains.Telemetry;
using static Evacuation.Grains.Telemetry.TelemetryNames.Instruments;

namespace Evacuation.Grains.Experiments;

/// <summary>A series for each listed experiment that this silo drives, which ends when the experiment does.</summary>
internal sealed class ExperimentGauges
{
    private const int MaxSeries = 100;

    private readonly ConcurrentDictionary<ExperimentProgress, string?> _running = new();

    public ExperimentGauges(IMeterFactory meters)
    {
        var meter = meters.Create(TelemetryNames.Source);
        meter.CreateObservableGauge(
            ExperimentsRunning, () => _running.Count, "{experiment}", "Experiments that this silo drives.");
        Gauge(Progress, "The share of the budget that is spent.", progress => progress.Progress);
        Gauge(BestObjective, "The best training score so far.", progress => progress.Best?.Score);
        Gauge(MeanObjective, "The populations' mean training score.", progress => progress.MeanScore);
        Gauge(Diversity, "The share of a population's scores that are distinct.", progress => progress.Diversity);

        void Gauge(string name, string description, Func<ExperimentProgress, double?> read) =>
            meter.CreateObservableGauge(name, () => Observe(read), unit: null, description);
    }

    /// <param name="id">Null counts the experiment without giving it series of its own.</param>
    public void Add(ExperimentProgress progress, string? id) => _running[progress] = id;

    public void Remove(ExperimentProgress progress) => _running.TryRemove(progress, out _);

    private IEnumerable<Measurement<double>> Observe(Func<ExperimentProgress, double?> read)
    {
        var listed = _running.Where(one => one.Value is not null).OrderBy(one => one.Value);
        foreach (var (progress, id) in listed.Take(MaxSeries))
        {
            if (read(progress) is { } value)
            {
                yield return new Measurement<double>(
                    value, new KeyValuePair<string, object?>(TelemetryNames.Tags.Experiment, id));
            }
        }
    }
}
