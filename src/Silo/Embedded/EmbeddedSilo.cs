using System.Net;
using Evacuation.Grains.Hosting;
using Evacuation.Grains.Storage;
using Evacuation.Silo.Configuration;
using Evacuation.Silo.Hosting;
using Evacuation.Silo.Telemetry;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;

namespace Evacuation.Silo.Embedded;

/// <summary>
/// A cluster of one, inside the calling process. It has no gateway, and leaves the console and signals alone.
/// </summary>
internal static class EmbeddedSilo
{
    /// <param name="configure">Replaces services or options, after the usual ones are added.</param>
    public static async Task<IHost> StartAsync(
        string dataFolder, Action<IServiceCollection>? configure, CancellationToken cancellation)
    {
        JitWarmUp.Start();
        var builder = EmbeddedHostLifetime.CreateBuilder(TelemetryRole.Embedded);
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(
                Ports.Free(IPAddress.Loopback), gatewayPort: 0, clusterId: $"embedded-{Guid.NewGuid():N}")
            .AddEvacuationGrains()

            // There is no other silo to hand messages to.
            .Configure<SiloMessagingOptions>(messaging => messaging.WaitForMessageToBeQueuedForOutboundTime = default)

            // The default, a million, is slow to set up and to clear.
            .Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 16_384)

            // Alone, a silo has nothing to learn from probes, and must survive a laptop's sleep.
            .Configure<ClusterMembershipOptions>(membership => membership.LivenessEnabled = false));
        builder.Services
            .AddGrainOptions(new ConfigurationBuilder().AddEnvironmentVariables().Build())
            .AddSingleton(new DataFolder(dataFolder))
            .AddSingleton<IGrainStorage, FileGrainStorage>()
            .AddSingleton<ICatalog, FileCatalog>()
            .AddSingleton<IJobLease, FileLease>();
        configure?.Invoke(builder.Services);
        return await EmbeddedHostLifetime.StartAsync(builder, cancellation);
    }
}
