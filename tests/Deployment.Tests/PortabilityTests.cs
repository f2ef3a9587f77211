using k8s.Models;

namespace Evacuation.Deployment.Tests;

/// <summary>What the manifests need in order to work on common clusters.</summary>
public sealed class PortabilityTests
{
    public static TheoryData<string> Overlays => [.. Manifests.Overlays];

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task Every_pod_leaves_a_core_of_a_four_core_node_to_the_system(string overlay) =>
        Assert.All((await Manifests.OfAsync(overlay)).Workloads, workload =>
            Assert.InRange(workload.Container.Resources.Requests["cpu"].ToDecimal(), 0, 3));

    [Fact]
    public async Task Aspire_has_one_port_number_in_its_service_and_its_container()
    {
        var manifests = await Manifests.OfAsync("overlays/small");

        var port = Assert.Single(manifests.Named<V1Service>("aspire").Spec.Ports);

        Assert.Equal(manifests.Find("aspire").Port(port.TargetPort), port.Port);
        Assert.Contains($"http://aspire:{port.Port}", await Manifests.TextAsync("overlays/small"));
    }
}
