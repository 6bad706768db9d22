using System.Net;
using System.Net.Sockets;
using DualScm.Sweeps;
using Orleans.Configuration;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>
/// The address that a silo gives to others, and its ports. It keeps them bound, and Orleans listens beside it.
/// </summary>
internal sealed class SiloEndpoints : IDisposable
{
    private readonly IPAddress advertised;
    private readonly Socket silo;
    private readonly Socket gateway;

    /// <summary>Refuses to listen beyond loopback without the certificate, and on ports that are taken.</summary>
    public SiloEndpoints(SiloSetup setup, IPAddress advertised, bool hasCertificate)
    {
        if (!IPAddress.IsLoopback(advertised) && !hasCertificate)
        {
            throw new BadInputException($"A silo does not listen on {advertised} without the cluster's certificate. "
                + "Make one with `dualscm cluster init DIR`, and name it with --cluster-cert.");
        }

        // Behind address translation the advertised address is none of this machine's.
        this.advertised = advertised;
        IPAddress listening = IPAddress.IsLoopback(advertised) || IsOwn(advertised) ? advertised
            : advertised.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any
            : IPAddress.IPv6Any;
        silo = Reserve(listening, setup.SiloPort, "--silo-port");
        gateway = Reserve(listening, setup.GatewayPort, "--gateway-port");
    }

    public int SiloPort => AddressOf(silo).Port;

    /// <summary>This machine's address on the network that leads to Redis. No packet is sent to find it.</summary>
    public static IPAddress FindAddressTowards(IConnectionMultiplexer redis)
    {
        IPAddress target = redis.GetServers().First(server => server.IsConnected).EndPoint switch
        {
            IPEndPoint endpoint => endpoint.Address,
            DnsEndPoint endpoint => Dns.GetHostAddresses(endpoint.Host).MinBy(address => address.AddressFamily)!,
            _ => IPAddress.Loopback,
        };
        using var socket = new Socket(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(target, IPEndPoint.MaxPort);
        return ((IPEndPoint)socket.LocalEndPoint!).Address;
    }

    public void Apply(EndpointOptions options)
    {
        (options.SiloListeningEndpoint, options.GatewayListeningEndpoint) = (AddressOf(silo), AddressOf(gateway));
        (options.SiloPort, options.GatewayPort) = (SiloPort, AddressOf(gateway).Port);
        options.AdvertisedIPAddress = advertised;
    }

    public void Dispose()
    {
        silo.Dispose();
        gateway.Dispose();
    }

    private static IPEndPoint AddressOf(Socket socket) => (IPEndPoint)socket.LocalEndPoint!;

    // Orleans would share a port with another silo, and each would get half of the other's calls. A port that the
    // system chose stays bound, or it could choose it again for a silo that starts at the same moment.
    private static Socket Reserve(IPAddress address, int port, string flag)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(address, port));
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new BadInputException($"Cannot listen on port {port}: {error.Message}. Choose another with {flag}.");
        }
    }

    private static bool IsOwn(IPAddress address)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, 0));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
