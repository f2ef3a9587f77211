using System.Net;
using Evacuation.Silo.Configuration;
using Evacuation.Silo.Hosting;
using Evacuation.Simulation;

namespace Evacuation.Silo.Cluster;

internal sealed record NodeEndpoints(IPEndPoint Silo, IPEndPoint Gateway, IPEndPoint Http)
{
    public static NodeEndpoints Choose(NodeOptions given, NodeOptions configured)
    {
        var text = given.Address ?? configured.Address ?? "127.0.0.1";
        if (!IPAddress.TryParse(text, out var address)
            || address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new InputException(
                "configuration",
                $"{ClusterSettings.Section}:{nameof(NodeOptions.Address)}",
                $"Expected the IP address at which others reach this silo, but found \"{text}\".");
        }

        var taken = new HashSet<int>();
        return new NodeEndpoints(
            Claim("silo-port", given.SiloPort ?? configured.SiloPort, 11111),
            Claim("gateway-port", given.GatewayPort ?? configured.GatewayPort, 30000),
            Claim("http-port", given.HttpPort ?? configured.HttpPort, 8080));

        IPEndPoint Claim(string option, int? wanted, int usual)
        {
            if (wanted is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            {
                throw InputException.OfOption(option, $"Expected a port from 0 to 65535, but found {wanted}.");
            }

            var port = Ports.Try(address, wanted ?? usual);
            while (port is null || !taken.Add(port.Value))
            {
                port = wanted is null or 0
                    ? Ports.Free(address)
                    : throw InputException.OfOption(option, $"Port {wanted} of {address} is in use.");
            }

            return new IPEndPoint(address, port.Value);
        }
    }
}
