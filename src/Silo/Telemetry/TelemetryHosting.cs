using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Evacuation.Silo.Telemetry;

/// <summary>Sends metrics, traces and logs where the standard <c>OTEL_*</c> variables say.</summary>
internal static class TelemetryHosting
{
    private const string Source = Grains.Telemetry.TelemetryNames.Source;
    private const string OrleansMeter = "Microsoft.Orleans";

    /// <summary>Call after logging providers are cleared. A command that exports nothing loads no exporter.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder, TelemetryRole role)
    {
        // A host without the default sources of configuration must see the variables too.
        builder.Configuration.AddInMemoryCollection(OtlpSignals.Variables());
        var signals = OtlpSignals.From(builder.Configuration);
        if (role == TelemetryRole.Node || signals.Any)
        {
            AddExporters(builder.Services, role, signals);
        }
    }

    public static void MapMetrics(this IEndpointRouteBuilder exitField) => exitField.MapPrometheusScrapingEndpoint();

    private static void AddExporters(IServiceCollection services, TelemetryRole role, OtlpSignals signals)
    {
        var telemetry = services.AddOpenTelemetry().ConfigureResource(resource => Describe(resource, role));
        if (role == TelemetryRole.Node)
        {
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter(scrape => scrape.ScopeInfoEnabled = false));
        }

        if (signals.Metrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter());
        }

        if (role == TelemetryRole.Node || signals.Metrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Source, OrleansMeter, "System.Runtime").AddView(Bound));
        }

        if (signals.Traces)
        {
            telemetry.WithTracing(traces => traces.AddSource(Source).AddOtlpExporter());
        }

        if (signals.Logs)
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter(), options => options.IncludeFormattedMessage = true);
        }

        // A node's levels come from its configuration. Orleans would send its every option at each command.
        if (role != TelemetryRole.Node)
        {
            services.AddLogging(logs => logs.SetMinimumLevel(LogLevel.Warning).AddFilter(Source, LogLevel.Information));
        }
    }

    private static MetricStreamConfiguration? Bound(Instrument instrument) => instrument switch
    {
        // These name the other silo, so a cluster's series would grow with the square of its size.
        { Meter.Name: OrleansMeter } => new() { ExcludedTagKeys = ["silo", "Destination"] },

        // The SDK stops exporting a series that has ended, but keeps its place, and has only 2,000 by default.
        _ when instrument.Name.StartsWith("evacuation.experiment.", StringComparison.Ordinal) =>
            new() { CardinalityLimit = 20_000 },
        _ => null,
    };

    /// <summary>The variables come last, so that they override the defaults.</summary>
    private static void Describe(ResourceBuilder resource, TelemetryRole role) => resource
        .AddService(
            role == TelemetryRole.Node ? "evac-silo" : "evac",
            serviceVersion: typeof(TelemetryRole).Assembly.GetName().Version?.ToString(3),
            serviceInstanceId: $"{Environment.MachineName}-{Environment.ProcessId}")
        .AddEnvironmentVariableDetector();
}
