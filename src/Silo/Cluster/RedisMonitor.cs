using System.Diagnostics.Metrics;
using Evacuation.Grains.Telemetry;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>Polls Redis for a restore, and for the metrics of its memory.</summary>
internal sealed partial class RedisMonitor(
    IConnectionMultiplexer redis, RestoreDetector restore, IMeterFactory meters, ILogger<RedisMonitor> logger)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private volatile RedisMemory _memory = new(0, 0);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var meter = meters.Create(TelemetryNames.Source);
        meter.CreateObservableGauge(
            TelemetryNames.Instruments.StoreUsed, () => _memory.Used, "By", "Memory that Redis uses.");
        meter.CreateObservableGauge(
            TelemetryNames.Instruments.StoreLimit, () => _memory.Limit, "By", "Redis's maxmemory.");
        using var timer = new PeriodicTimer(Period);
        do
        {
            try
            {
                await restore.CheckAsync().WaitAsync(stoppingToken);
                _memory = await RedisMemory.ReadAsync(redis).WaitAsync(stoppingToken);
            }
            catch (Exception exception) when (!stoppingToken.IsCancellationRequested)
            {
                LogFailure(exception);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // Readiness and Orleans already report an outage.
    [LoggerMessage(LogLevel.Debug, "Redis could not be polled.")]
    private partial void LogFailure(Exception exception);
}
