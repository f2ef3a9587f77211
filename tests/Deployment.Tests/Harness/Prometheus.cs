using System.Text.Json.Nodes;

namespace Evacuation.Deployment.Tests;

/// <summary>The rendered Prometheus, with addresses in place of the silos' DNS name, and quicker to scrape.</summary>
internal sealed class Prometheus(Pod pod)
{
    public static async Task<Prometheus> StartAsync(LocalDeployment cluster, IEnumerable<Pod> silos)
    {
        var pod = cluster.Create("prometheus");
        var targets = string.Join(", ", silos.Select(silo => $"'{silo.Address}:{silo.Workload.Port("http")}'"));
        var config = File.ReadAllText(pod.Root["config/prometheus.yml"])
            .Replace("15s", "500ms")
            .Replace("dns_sd_configs", "static_configs")
            .Replace("names: [silo], type: A, port: 8080", $"targets: [{targets}]");
        Assert.Contains(targets, config);
        pod.Root.Write("config/prometheus.yml", config);
        pod.Start(["prometheus", .. pod.Workload.Container.Args.Select(one => one.Replace("=:", $"={pod.Address}:"))]);
        await pod.ReadyAsync();
        return new Prometheus(pod);
    }

    /// <summary>The value of each series. A query that Prometheus refuses throws.</summary>
    public async Task<double[]> QueryAsync(string query) =>
    [
        .. (await GetAsync($"query?query={Uri.EscapeDataString(query)}"))["result"]!.AsArray()
            .Select(series => double.TryParse((string?)series!["value"]![1], out var value) ? value : double.NaN),
    ];

    /// <summary>The expressions of the alerts that it has loaded.</summary>
    public async Task<List<string>> RulesAsync() =>
    [
        .. (await GetAsync("rules"))["groups"]!.AsArray()
            .SelectMany(group => group!["rules"]!.AsArray(), (_, rule) => (string)rule!["query"]!),
    ];

    private async Task<JsonNode> GetAsync(string route) =>
        JsonNode.Parse(await pod.GetAsync("http", $"/api/v1/{route}"))!["data"]!;
}
