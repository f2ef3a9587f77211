using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;
using Evacuation.Silo.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Evacuation.Deployment.Tests;

public sealed class SeriesTests
{
    /// <summary>By default, OpenTelemetry would show none after the first 2,000.</summary>
    [Fact]
    public async Task A_silo_that_has_seen_thousands_of_experiments_shows_the_current_ones()
    {
        const int AtOnce = 900;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        builder.AddTelemetry(TelemetryRole.Node);
        await using var app = builder.Build();
        app.MapMetrics();
        await app.StartAsync(TestContext.Current.CancellationToken);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var meter = new Meter("Evacuation");
        string[] running = [];
        meter.CreateObservableGauge("evacuation.experiment.progress", () =>
            running.Select(id => new Measurement<double>(0.5, KeyValuePair.Create("experiment", (object?)id))));

        for (var round = 0; round < 3; round++)
        {
            running = [.. Enumerable.Range(round * AtOnce, AtOnce).Select(id => $"{id}")];
            await Eventually.TrueAsync(async () => running.ToHashSet().SetEquals(Regex
                .Matches(await http.GetStringAsync($"{app.Urls.Single()}/metrics"), "experiment=\"(.*?)\"")
                .Select(match => match.Groups[1].Value)));
        }
    }
}
