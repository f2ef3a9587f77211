namespace Evacuation.Grains.Telemetry;

/// <summary>Every name that telemetry uses. Dashboards and alerts depend on them.</summary>
internal static class TelemetryNames
{
    /// <summary>Of the meter and of the activity source.</summary>
    public const string Source = "Evacuation";

    public static class Instruments
    {
        public const string Simulations = "evacuation.simulations";
        public const string Evaluations = "evacuation.evaluations";
        public const string CacheHits = "evacuation.cache.hits";
        public const string Migrations = "evacuation.migrations";
        public const string Checkpoints = "evacuation.checkpoints";
        public const string CheckpointDuration = "evacuation.checkpoint.duration";
        public const string Retries = "evacuation.retries";
        public const string PlanLoads = "evacuation.plan.loads";
        public const string QueueDepth = "evacuation.queue.depth";
        public const string Cores = "evacuation.cores";
        public const string BusyTime = "evacuation.busy.time";
        public const string BatchDuration = "evacuation.batch.duration";
        public const string ExperimentsRunning = "evacuation.experiments.running";
        public const string ExperimentsEnded = "evacuation.experiments.ended";
        public const string Progress = "evacuation.experiment.progress";
        public const string BestObjective = "evacuation.experiment.best_objective";
        public const string MeanObjective = "evacuation.experiment.mean_objective";
        public const string Diversity = "evacuation.experiment.diversity";
        public const string StoreUsed = "evacuation.store.used";
        public const string StoreLimit = "evacuation.store.limit";
    }

    public static class Activities
    {
        public const string Experiment = "experiment";
        public const string Epoch = "island epoch";
        public const string Batch = "evaluate batch";
    }

    public static class Tags
    {
        public const string Experiment = "experiment";
        public const string Destination = "destination";
        public const string Operation = "operation";
        public const string State = "state";

        // On spans only: as labels, these would be unbounded.
        public const string Island = "island";
        public const string Epoch = "epoch";
        public const string Simulations = "simulations";
    }

    /// <summary>The values of <see cref="Tags.Operation"/>.</summary>
    public static class Operations
    {
        public const string Batch = "batch";
        public const string Migration = "migration";
        public const string Storage = "storage";
        public const string Supervision = "supervision";
    }
}
