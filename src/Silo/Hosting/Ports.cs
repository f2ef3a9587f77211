using System.Net;
using System.Net.Sockets;

namespace Evacuation.Silo.Hosting;

/// <summary>Orleans lets two silos listen on one port, and they then split its traffic. So we look first.</summary>
internal static class Ports
{
    public static int Free(IPAddress address) => Try(address, 0)!.Value;

    /// <summary>The port that could be bound, or null if it is in use. Port 0 finds a free one.</summary>
    public static int? Try(IPAddress address, int port)
    {
        try
        {
            using var probe = new TcpListener(address, port);
            probe.Start();
            return ((IPEndPoint)probe.LocalEndpoint).Port;
        }
        catch (SocketException exception)
        {
            return exception.SocketErrorCode == SocketError.AddressAlreadyInUse && port != 0
                ? null
                : throw new UnavailableException(
                    $"Cannot listen on {new IPEndPoint(address, port)}: {exception.Message}.");
        }
    }
}
