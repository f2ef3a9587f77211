namespace Evacuation.Deployment.Tests;

/// <summary>The standard OTEL variables, on the embedded silo.</summary>
public sealed class ExportTests : IAsyncLifetime
{
    private readonly Collector _collector = new();
    private readonly Evac _evac = new();

    public async ValueTask InitializeAsync()
    {
        await _collector.StartAsync();
        _collector.Variables.ToList().ForEach(variable => _evac.Environment[variable.Key] = variable.Value);
    }

    public ValueTask DisposeAsync()
    {
        _evac.Dispose();
        return _collector.DisposeAsync();
    }

    [Fact]
    public async Task A_short_run_sends_all_three_signals_before_it_ends()
    {
        _evac.Environment["OTEL_SERVICE_NAME"] = "laptop";
        _evac.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = "3600000";

        await OptimizeAsync();

        Assert.All(["metrics", "traces", "logs"], signal => Assert.Equal(["laptop"], _collector.Senders(signal)));
        Assert.Equal(
            ["evaluate batch", "experiment", "island epoch"],
            _collector.Spans.Select(span => span.Name).Distinct().Order());
        Assert.Contains("evacuation.simulations", _collector.MetricNames);
    }

    [Theory]
    [InlineData("OTEL_LOGS_EXPORTER", "none", true)]
    [InlineData("OTEL_SDK_DISABLED", "true", false)]
    public async Task Signals_can_be_turned_off(string name, string value, bool sendsMetrics)
    {
        _evac.Environment[name] = value;

        await OptimizeAsync();

        Assert.Empty(_collector.Senders("logs"));
        Assert.Equal(sendsMetrics, _collector.MetricNames.Any());
    }

    [Fact]
    public async Task A_bad_endpoint_is_refused_and_not_shown()
    {
        _evac.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = "user:secret@127.0.0.1";

        var result = await _evac.RunAsync("list");

        result.AssertRefused("OTEL_EXPORTER_OTLP_ENDPOINT", "http://");
        Assert.DoesNotContain("secret", result.Error);
    }

    private async Task OptimizeAsync() => await _evac.JsonAsync(LocalDeployment.SmallSearch(LocalDeployment.Plan));
}
