using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace DualScm.Grains.Cluster;

/// <summary>Plain connections, made only to learn why a library's own have failed.</summary>
internal static class Probe
{
    /// <summary>How long a probe waits for its answer.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(2);

    public static async Task<Stream> ConnectAsync(EndPoint address, CancellationToken cancellation)
    {
        Socket socket = address is UnixDomainSocketEndPoint
            ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
            : new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(address, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Whether the error is one of a connection that is refused, breaks or stays silent.</summary>
    public static bool IsFailure(Exception error) =>
        error is SocketException or IOException or AuthenticationException or OperationCanceledException;

    /// <summary>
    /// The certificate that the server shows, or null if it hangs up without one. It throws if the server is not there.
    /// </summary>
    public static async Task<byte[]?> FetchCertificateAsync(EndPoint address)
    {
        using var patience = new CancellationTokenSource(Patience);
        byte[]? shown = null;
        await using var tls = new SslStream(await ConnectAsync(address, patience.Token), false, Note);
        try
        {
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions { TargetHost = ClusterSecrets.Subject }, patience.Token);
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            // Every certificate is refused, so no handshake succeeds.
        }

        return shown;

        bool Note(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
        {
            shown = certificate?.GetRawCertData();
            return false;
        }
    }
}
