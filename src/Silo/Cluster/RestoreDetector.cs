using System.Text.Json.Nodes;
using Evacuation.Silo.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>
/// Ends the silo when Redis has gone back in time, as the silo's own row of the membership table shows. Orleans would
/// ignore the older table, and the grains would mix their newer state into the restored one.
/// </summary>
internal sealed partial class RestoreDetector
{
    public const string Message = "Redis has lost data that this silo saw, as when it is restored from a backup. "
        + "Start the silo again, and work carries on from what Redis now holds.";

    private readonly IConnectionMultiplexer _redis;
    private readonly Shutdown _shutdown;
    private readonly ILogger _logger;
    private readonly RedisKey _table;
    private readonly RedisValue[] _fields;
    private volatile Reading? _last;
    private int _disconnections;
    private volatile bool _hasJoined;
    private bool _hasDetected;

    public RestoreDetector(
        IConnectionMultiplexer redis,
        ILocalSiloDetails silo,
        IOptions<ClusterOptions> cluster,
        Shutdown shutdown,
        ILogger<RestoreDetector> logger)
    {
        (_redis, _shutdown, _logger) = (redis, shutdown, logger);
        _table = RedisClusteringOptions.DefaultCreateRedisKey(cluster.Value);
        _fields = ["Version", silo.SiloAddress.ToString()];
        redis.ConnectionFailed += (_, _) => Interlocked.Increment(ref _disconnections);
    }

    public bool HasDetected => Volatile.Read(ref _hasDetected);

    /// <summary>From now on a missing row means a restore, even if no check has seen the row yet.</summary>
    public void MarkJoined() => _hasJoined = true;

    /// <summary>After a lost connection, lets nothing be written until Redis is known to have kept its data.</summary>
    public async Task BeforeWriteAsync()
    {
        var wasDisconnected = (_last?.Disconnections ?? 0) != Volatile.Read(ref _disconnections) || !_redis.IsConnected;
        if (wasDisconnected && (_hasJoined || _last is not null))
        {
            await CheckAsync();
        }

        if (HasDetected)
        {
            throw new UnavailableException(Message);
        }
    }

    public async Task CheckAsync()
    {
        // Taken before the read, so that checks which overlap never compare a reading with a later one.
        var (last, hadJoined) = (_last, _hasJoined);
        var values = await _redis.GetDatabase().HashGetAsync(_table, _fields);
        var now = values[1].IsNull ? null : new Reading(
            (long)values[0],
            (DateTimeOffset)JsonNode.Parse(values[1].ToString())!["IAmAliveTime"]!,
            Volatile.Read(ref _disconnections));
        if (last is null ? now is not null || !hadJoined : now?.Follows(last) == true)
        {
            _last = now;
        }
        else if (!Interlocked.Exchange(ref _hasDetected, true))
        {
            LogDetected(_logger);
            _shutdown.Fail(Message);
        }
    }

    [LoggerMessage(LogLevel.Critical, Message)]
    private static partial void LogDetected(ILogger logger);

    private sealed record Reading(long TableVersion, DateTimeOffset Heartbeat, int Disconnections)
    {
        // Another silo's vote or a corrected clock can also set the heartbeat back, but a restore restarts Redis.
        public bool Follows(Reading earlier) => TableVersion >= earlier.TableVersion
            && (Heartbeat >= earlier.Heartbeat || Disconnections == earlier.Disconnections);
    }
}
