using Evacuation.Grains.Storage;
using Evacuation.Silo.Configuration;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>Orleans' options for a silo whose membership, state and reminders are in Redis.</summary>
internal static class ClusterSilo
{
    public static ISiloBuilder UseRedis(this ISiloBuilder silo, IConnectionMultiplexer redis)
    {
        const string Storage = ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME;
        silo.Services
            .AddSingleton(redis)
            .AddSingleton<ICatalog, RedisCatalog>()
            .AddSingleton<IJobLease, ReminderLease>()
            .AddSingleton<RestoreDetector>()
            .AddHostedService<RedisMonitor>()
            .AddSingleton(services =>
                new ProviderConnection(redis, services.GetRequiredService<RestoreDetector>().BeforeWriteAsync))
            .AddGrainStorage(Storage, (services, _) => ActivatorUtilities.CreateInstance<RedisStorage>(services));

        // The providers insist on options of their own, though they use only the shared connection.
        silo.Services.AddOptions<RedisClusteringOptions>().Configure<ProviderConnection>((options, connection) =>
            (options.ConfigurationOptions, options.CreateMultiplexer) = (new(), _ => connection.Share()));
        silo.Services.AddOptions<RedisReminderTableOptions>().Configure<ProviderConnection>((options, connection) =>
            (options.ConfigurationOptions, options.CreateMultiplexer) = (new(), _ => connection.Share()));
        silo.Services.AddRedisGrainStorage(RedisStorage.Provider, builder => builder.Configure<ProviderConnection>(
            (options, connection) =>
            {
                (options.ConfigurationOptions, options.CreateMultiplexer) = (new(), _ => connection.Share());
                options.GrainStorageSerializer = new StoreFormat();
                options.DeleteStateOnClear = true;
            }));
        return silo.UseRedisClustering(_ => { }).UseRedisReminderService(_ => { });
    }

    public static ISiloBuilder ListenOn(this ISiloBuilder silo, NodeEndpoints endpoints) =>
        silo.Configure<EndpointOptions>(options =>
        {
            options.AdvertisedIPAddress = endpoints.Silo.Address;
            (options.SiloPort, options.SiloListeningEndpoint) = (endpoints.Silo.Port, endpoints.Silo);
            (options.GatewayPort, options.GatewayListeningEndpoint) = (endpoints.Gateway.Port, endpoints.Gateway);
        });

    /// <summary>Orleans' defaults take minutes to get over the loss of a whole cluster. These take seconds.</summary>
    public static ISiloBuilder RecoverQuickly(this ISiloBuilder silo, IConfiguration configuration) => silo
        .Configure<ConnectionOptions>(ClusterSettings.Apply)
        .Configure<SiloMessagingOptions>(messaging =>
        {
            messaging.ResponseTimeout = messaging.SystemResponseTimeout = ClusterSettings.ResponseTimeout;
            messaging.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.FromMilliseconds(500);
        })
        .Configure<ReminderOptions>(reminders =>
        {
            reminders.MinimumReminderPeriod = ReminderLease.Period;
            reminders.RefreshReminderListPeriod = TimeSpan.FromSeconds(10);
        })
        .Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = membership.MinProbeTimeout = TimeSpan.FromSeconds(2);
            membership.MaxProbeTimeout = TimeSpan.FromSeconds(4);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);

            // A new silo waits for every listed one to answer, until that one has missed three of these.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(4);
            ClusterSettings.Read(configuration, membership, $"{ClusterSettings.Section}:Membership");
        });
}
