using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>The routes that Kubernetes probes. They start to answer once the silo has joined its cluster.</summary>
internal static class Probes
{
    public static void MapProbes(this IEndpointRouteBuilder exitField)
    {
        // A restart would not bring Redis back, so only readiness depends on it.
        exitField.MapGet("/health/live", (ISiloStatusOracle silo, RestoreDetector restore) =>
            Answer(restore.HasDetected ? RestoreDetector.Message
                : silo.CurrentStatus == SiloStatus.Dead ? "The cluster has declared this silo dead."
                : null));
        exitField.MapGet("/health/ready", Ready);
    }

    private static IResult Ready(ISiloStatusOracle silo, IConnectionMultiplexer redis, IHostApplicationLifetime host) =>
        Answer(
            host.ApplicationStopping.IsCancellationRequested ? "Draining."
            : silo.CurrentStatus != SiloStatus.Active ? $"The silo is {silo.CurrentStatus}."
            : !redis.IsConnected ? "Redis cannot be reached."
            : null);

    private static IResult Answer(string? problem) =>
        Results.Text(
            problem ?? "OK",
            statusCode: problem is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
}
