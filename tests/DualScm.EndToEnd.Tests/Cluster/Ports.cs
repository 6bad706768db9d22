using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// Free ports on loopback. They lie below those that the system hands out, so they stay free until used.
/// </summary>
internal static class Ports
{
    private static int last = 12_000 + (Environment.ProcessId % 100 * 170);

    public static string Next()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref last);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port.ToString(CultureInfo.InvariantCulture);
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }
}
