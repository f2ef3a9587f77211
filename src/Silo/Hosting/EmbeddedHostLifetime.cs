using Evacuation.Silo.Telemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Evacuation.Silo.Hosting;

/// <summary>
/// A host that lives inside another program: no configuration files, no logging, no handling of signals.
/// </summary>
internal sealed class EmbeddedHostLifetime : IHostLifetime
{
    public static HostApplicationBuilder CreateBuilder(TelemetryRole role)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, EmbeddedHostLifetime>();
        builder.AddTelemetry(role);
        return builder;
    }

    public static async Task<IHost> StartAsync(HostApplicationBuilder builder, CancellationToken cancellation)
    {
        var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation);
            return host;
        }
        catch
        {
            host.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
