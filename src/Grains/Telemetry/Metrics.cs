using System.Diagnostics.Metrics;
using static Evacuation.Grains.Telemetry.TelemetryNames.Instruments;

namespace Evacuation.Grains.Telemetry;

/// <summary>What one silo does. No label here grows with the experiments or the islands.</summary>
internal sealed class Metrics
{
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
    };

    private readonly Meter _meter;
    private readonly Counter<long> _simulations, _evaluations, _cacheHits, _migrations, _checkpoints;
    private readonly Counter<long> _retries, _planLoads, _ended;
    private readonly Counter<double> _busyTime;
    private readonly UpDownCounter<long> _queueDepth;
    private readonly Histogram<double> _batchDuration, _checkpointDuration;

    public Metrics(IMeterFactory meters)
    {
        _meter = meters.Create(TelemetryNames.Source);
        _simulations = Counter(Simulations, "{simulation}", "Crowds simulated on this silo.");
        _evaluations = Counter(Evaluations, "{evaluation}", "Placements scored for this silo's islands.");
        _cacheHits = Counter(CacheHits, "{evaluation}", "Evaluations that needed no simulation.");
        _migrations = Counter(Migrations, "{migrant}", "Migrants that this silo's islands received.");
        _checkpoints = Counter(Checkpoints, "{checkpoint}", "Island checkpoints stored.");
        _retries = Counter(Retries, "{retry}", "Calls that failed and were tried again.");
        _planLoads = Counter(PlanLoads, "{plan}", "Times that an experiment's inputs came to this silo.");
        _ended = Counter(ExperimentsEnded, "{experiment}", "Experiments that completed, failed or were cancelled.");
        _busyTime = _meter.CreateCounter<double>(BusyTime, "s", "Time that the simulation threads spent working.");
        _queueDepth = _meter.CreateUpDownCounter<long>(QueueDepth, "{batch}", "Batches waiting or being simulated.");
        _batchDuration = _meter.CreateHistogram(
            BatchDuration, "s", "From sending a batch to having its outcomes.", tags: null, Seconds);
        _checkpointDuration = _meter.CreateHistogram(
            CheckpointDuration, "s", "The time to store a checkpoint.", tags: null, Seconds);
    }

    public void ObserveCores(int cores) =>
        _meter.CreateObservableGauge(Cores, () => cores, "{core}", "The cores that this silo simulates on.");

    public void Simulated(int crowds, TimeSpan time)
    {
        _simulations.Add(crowds);
        _busyTime.Add(time.TotalSeconds);
    }

    public void Evaluated(int placements, int cached)
    {
        _evaluations.Add(placements);
        _cacheHits.Add(cached);
    }

    public void Migrated(int migrants) => _migrations.Add(migrants);

    public void Checkpointed(TimeSpan time)
    {
        _checkpoints.Add(1);
        _checkpointDuration.Record(time.TotalSeconds);
    }

    public void Retried(string operation) => _retries.Add(1, Tag(TelemetryNames.Tags.Operation, operation));

    public void PlanLoaded() => _planLoads.Add(1);

    public void QueueChanged(int batches) => _queueDepth.Add(batches);

    public void BatchReturned(TimeSpan time, bool isLocal) =>
        _batchDuration.Record(time.TotalSeconds, Tag(TelemetryNames.Tags.Destination, isLocal ? "local" : "remote"));

    public void Ended(ExperimentState state) =>
        _ended.Add(1, Tag(TelemetryNames.Tags.State, state.ToString().ToLowerInvariant()));

    private static KeyValuePair<string, object?> Tag(string key, string value) => new(key, value);

    private Counter<long> Counter(string name, string unit, string description) =>
        _meter.CreateCounter<long>(name, unit, description);
}
