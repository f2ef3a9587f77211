using Evacuation.Simulation;
using k8s;
using k8s.Autorest;
using k8s.Models;
using Orleans.Configuration;
using static Orleans.Hosting.Kubernetes.KubernetesHostingOptions;

namespace Evacuation.Silo.Kubernetes;

/// <summary>
/// Checks the pod's labels and rights. At start Orleans lists the pods and patches wrong labels, and when the API
/// server forbids a call, it repeats it for ever with no pause.
/// </summary>
internal static class PodCheck
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    /// <exception cref="InputException">A label does not match the cluster's name.</exception>
    /// <exception cref="UnavailableException">The API server refuses, or does not answer.</exception>
    public static async Task RunAsync(
        KubernetesClientConfiguration credentials, ClusterOptions cluster, CancellationToken cancellation)
    {
        var name = Environment.GetEnvironmentVariable(PodNameEnvironmentVariable) ?? Environment.MachineName;
        var space = Environment.GetEnvironmentVariable(PodNamespaceEnvironmentVariable) ?? credentials.Namespace;
        (string Label, string Value)[] needed =
            [(ServiceIdLabel, cluster.ServiceId), (ClusterIdLabel, cluster.ClusterId)];
        var selector = string.Join(',', needed.Select(pair => $"{pair.Label}={pair.Value}"));

        using var client = new k8s.Kubernetes(credentials);
        var pod = await CallAsync("get", client.ReadNamespacedPodAsync(name, space, cancellationToken: cancellation));
        var faults = needed
            .Where(pair => pod.GetLabel(pair.Label) != pair.Value)
            .Select(pair => $"The label {pair.Label} must be \"{pair.Value}\", but is "
                + (pod.GetLabel(pair.Label) is { } found ? $"\"{found}\"." : "missing."))
            .ToList();
        if (faults.Count > 0)
        {
            throw new InputException(
                $"Pod {name}", null, $"{string.Join(' ', faults)} A silo's labels must match its cluster's name.");
        }

        await CallAsync(
            "list", client.ListNamespacedPodAsync(space, labelSelector: selector, cancellationToken: cancellation));

        async Task<T> CallAsync<T>(string verb, Task<T> call)
        {
            try
            {
                return await call.WaitAsync(Timeout, cancellation);
            }
            catch (HttpOperationException exception)
            {
                throw new UnavailableException(
                    $"Pod {name} cannot {verb} pods in the namespace \"{space}\": the Kubernetes API answered "
                    + $"{exception.Response.StatusCode}. Its service account needs the verbs get, list and watch.");
            }
            catch (Exception exception) when (exception is HttpRequestException or TimeoutException)
            {
                throw new UnavailableException($"The Kubernetes API cannot be reached: {exception.Message}");
            }
        }
    }
}
