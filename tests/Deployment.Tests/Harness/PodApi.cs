using System.Collections.Concurrent;
using k8s;
using k8s.Models;
using Microsoft.AspNetCore.Http;

namespace Evacuation.Deployment.Tests;

/// <summary>Stands in for the API server's pod routes, and notes each right that a caller would need.</summary>
internal sealed class PodApi : StubServer
{
    private readonly ConcurrentDictionary<string, bool> _rights = new();

    public ConcurrentDictionary<string, V1Pod> Pods { get; } = new();

    /// <summary>Such as "list pods".</summary>
    public IEnumerable<string> RightsUsed => _rights.Keys.Order();

    /// <summary>The verbs that the caller's Role allows. Others are forbidden.</summary>
    public HashSet<string> AllowedVerbs { get; } = ["get", "list", "watch"];

    public string KubeConfig => $$"""
        apiVersion: v1
        kind: Config
        current-context: stub
        clusters: [{ name: stub, cluster: { server: "{{Address}}" } }]
        contexts: [{ name: stub, context: { cluster: stub } }]
        """;

    protected override async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var route = request.Path.Value!.Replace("/api/v1/namespaces/evacuation/", "").Split('/');
        var verb = request.Method != "GET" ? request.Method.ToLowerInvariant()
            : route.Length > 1 ? "get"
            : request.Query["watch"] == "true" ? "watch"
            : "list";
        _rights[$"{verb} {route[0]}"] = true;
        if (!AllowedVerbs.Contains(verb))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        if (verb == "watch")
        {
            await context.Response.Body.FlushAsync();
            await Task.WhenAny(Task.Delay(Timeout.Infinite, context.RequestAborted));
            return;
        }

        var wanted = request.Query["labelSelector"].ToString().Split(',');
        var selected = Pods.Values.Where(pod => !wanted.Except(pod.Labels().Select(l => $"{l.Key}={l.Value}")).Any());
        await context.Response.WriteAsync(
            KubernetesJson.Serialize(verb == "list" ? new V1PodList { Items = [.. selected] } : Pods[route[1]]));
    }
}
