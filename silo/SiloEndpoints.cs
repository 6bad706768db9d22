using System.Net;
using System.Net.Sockets;
using DualScm.Sweeps;
using Orleans.Configuration;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>The address that a silo gives to others, and the one that it listens on.</summary>
internal sealed record SiloEndpoints(IPAddress Advertised, IPAddress Listening, int SiloPort, int GatewayPort)
{
    /// <summary>Refuses to listen beyond loopback without the certificate, and on ports that are taken.</summary>
    public static SiloEndpoints Choose(SiloSetup setup, IPAddress advertised)
    {
        if (!IPAddress.IsLoopback(advertised) && setup.Cluster.Certificate is null)
        {
            throw new BadInputException($"A silo does not listen on {advertised} without the cluster's certificate. "
                + "Make one with `dualscm cluster init DIR`, and name it with --cluster-cert.");
        }

        // Behind address translation the advertised address is none of this machine's.
        bool isOwn = IPAddress.IsLoopback(advertised) || Bind(advertised, 0) == SocketError.Success;
        IPAddress listening = isOwn ? advertised
            : advertised.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any
            : IPAddress.IPv6Any;

        // Orleans would share a port with another silo, and each would get half of the other's calls.
        (string, int)[] ports = [("--silo-port", setup.SiloPort), ("--gateway-port", setup.GatewayPort)];
        foreach ((string flag, int port) in ports)
        {
            if (Bind(listening, port) is not SocketError.Success and var error)
            {
                string cause = new SocketException((int)error).Message;
                throw new BadInputException($"Cannot listen on port {port}: {cause}. Choose another with {flag}.");
            }
        }

        return new SiloEndpoints(advertised, listening, setup.SiloPort, setup.GatewayPort);
    }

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
        (options.AdvertisedIPAddress, options.SiloPort, options.GatewayPort) = (Advertised, SiloPort, GatewayPort);
        options.SiloListeningEndpoint = new IPEndPoint(Listening, SiloPort);
        options.GatewayListeningEndpoint = new IPEndPoint(Listening, GatewayPort);
    }

    private static SocketError Bind(IPAddress address, int port)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            return SocketError.Success;
        }
        catch (SocketException error)
        {
            return error.SocketErrorCode;
        }
    }
}
