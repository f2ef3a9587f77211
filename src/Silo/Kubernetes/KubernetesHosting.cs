using k8s;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Hosting.Kubernetes;

namespace Evacuation.Silo.Kubernetes;

/// <summary>
/// Orleans' Kubernetes hosting names a silo after its pod, and declares a silo dead as soon as its pod is deleted.
/// Membership stays in Redis.
/// </summary>
internal static class KubernetesHosting
{
    public static void UseKubernetesIfAsked(this ISiloBuilder silo, IConfiguration configuration)
    {
        if (IsAsked(configuration))
        {
            silo.UseKubernetesHosting();
            silo.Services.Configure<KubernetesHostingOptions>(options => options.GetClientConfiguration = Credentials);
        }
    }

    /// <summary>Call before the silo starts.</summary>
    public static async Task CheckPodIfAskedAsync(this WebApplication app, CancellationToken cancellation)
    {
        if (IsAsked(app.Configuration))
        {
            var cluster = app.Services.GetRequiredService<IOptions<ClusterOptions>>().Value;
            await PodCheck.RunAsync(Credentials(), cluster, cancellation);
        }
    }

    private static bool IsAsked(IConfiguration configuration) => configuration.GetValue<bool>("Evacuation:Kubernetes");

    /// <summary>The pod's service account, unless a file is named. Never the user's own ~/.kube/config.</summary>
    private static KubernetesClientConfiguration Credentials() =>
        Environment.GetEnvironmentVariable("KUBECONFIG") is { Length: > 0 } file
            ? KubernetesClientConfiguration.BuildConfigFromConfigFile(file)
            : KubernetesClientConfiguration.InClusterConfig();
}
