using System.Diagnostics;
using Evacuation.Grains.Hosting;
using Evacuation.Grains.Storage;
using Evacuation.Silo.Configuration;
using Evacuation.Silo.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>An Orleans client, which finds the silos' gateways in Redis.</summary>
internal static class ClusterClient
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(1);

    /// <param name="configuration">Stands in for the environment variables.</param>
    public static async Task<IHost> StartAsync(
        string connectionString, IConfiguration? configuration, CancellationToken cancellation)
    {
        var settings = ClusterSettings.Read(
            configuration ?? new ConfigurationBuilder().AddEnvironmentVariables().Build(), new ClusterSettings());
        var tls = settings.Tls.Load();
        var builder = EmbeddedHostLifetime.CreateBuilder(Telemetry.TelemetryRole.Client);

        var (start, failures) = (Stopwatch.GetTimestamp(), 0);
        var redis = await RedisConnection.ConnectAsync(connectionString, cancellation);
        var connection = new ProviderConnection(redis, beforeWrite: () => Task.CompletedTask);

        // Through a factory, so that the host closes the connection once it has been asked for it.
        builder.Services.AddSingleton(_ => redis).AddSingleton<ICatalog, RedisCatalog>().AddEvacuationMessages();
        builder.UseOrleansClient(client =>
        {
            client
                .UseRedisClustering(options =>
                    (options.ConfigurationOptions, options.CreateMultiplexer) = (new(), _ => connection.Share()))
                .UseConnectionRetryFilter(ShouldRetryAsync)
                .Configure<ClusterOptions>(settings.Apply)
                .Configure<ConnectionOptions>(ClusterSettings.Apply)
                .Configure<ClientMessagingOptions>(
                    messaging => messaging.ResponseTimeout = ClusterSettings.ResponseTimeout)
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2));
            if (tls is not null)
            {
                client.UseTls(tls);
            }
        });

        try
        {
            var host =
                await EmbeddedHostLifetime.StartAsync(builder, cancellation).WaitAsync(StartTimeout, cancellation);
            host.Services.GetRequiredService<IConnectionMultiplexer>();
            return host;
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            await redis.DisposeAsync();
            throw new UnavailableException(
                $"Redis at {RedisConnection.AddressOf(connectionString)} answers, but no silo of the cluster "
                + $"\"{settings.Name}\" does. Check that one is running, that its gateway port can be reached, "
                + "and that both sides agree on TLS.");
        }

        // Only failed attempts end the wait. On a busy machine the clock alone would blame the cluster for our start.
        async Task<bool> ShouldRetryAsync(Exception failure, CancellationToken stop)
        {
            await Task.Delay(250, stop);
            return ++failures < 2 || Stopwatch.GetElapsedTime(start) < Timeout;
        }
    }
}
