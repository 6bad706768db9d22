using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace DualScm.Grains.Cluster;

/// <summary>
/// Finds the step at which a connection to Redis fails. StackExchange.Redis reports a failed TLS handshake as a failed
/// authentication, or as silence. No password is sent here.
/// </summary>
internal static class RedisDiagnosis
{
    /// <summary>The words that follow "Redis at ...". The TLS options are null for a plain connection.</summary>
    public static async Task<string> ExplainAsync(
        EndPoint address, SslClientAuthenticationOptions? tls, Exception error)
    {
        (string? reply, string? failure) = await PingAsync(address, tls);
        if (reply is null)
        {
            return tls is not null && (await PingAsync(address, null)).Reply is not null
                    ? "has no TLS on that port. Leave out ssl=true and --cluster-ca, or name its TLS port."
                : tls is null && await SpeaksTlsAsync(address) ? "expects TLS. Add ,ssl=true to --cluster."
                : failure!;
        }

        return reply.StartsWith('-') && !reply.StartsWith("-NOAUTH", StringComparison.Ordinal)
                ? $"cannot be used: {reply[1..]}"
            : error.Message.Contains("auth", StringComparison.OrdinalIgnoreCase) ? "refused the password, or needs one."
            : $"cannot be used: {error.Message}";
    }

    private static async Task<(string? Reply, string? Failure)> PingAsync(
        EndPoint address, SslClientAuthenticationOptions? tls)
    {
        using var patience = new CancellationTokenSource(Probe.Patience);
        string step = "does not answer";
        string? objection = null;
        try
        {
            await using Stream plain = await Probe.ConnectAsync(address, patience.Token);
            await using SslStream? secure = tls is null ? null : new SslStream(plain, false, Judge);
            if (secure is not null)
            {
                step = "failed the TLS handshake";
                await secure.AuthenticateAsClientAsync(tls!, patience.Token);
                step = "hung up after the TLS handshake, as it does without `tls-auth-clients no`";
            }

            Stream stream = secure ?? plain;
            await stream.WriteAsync("PING\r\n"u8.ToArray(), patience.Token);
            using var reader = new StreamReader(stream);
            return await reader.ReadLineAsync(patience.Token) is ['+' or '-', ..] reply
                ? (reply, null)
                : (null, tls is null ? "does not answer as a Redis." : step + ".");
        }
        catch (Exception error) when (Probe.IsFailure(error))
        {
            return (null, error is OperationCanceledException
                ? "does not answer."
                : $"{step}: {objection ?? error.GetBaseException().Message.TrimEnd('.')}.");
        }

        bool Judge(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors) =>
            (objection = Object(certificate, chain, errors, tls!.TargetHost)) is null;
    }

    private static string? Object(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, string? host)
    {
        X509ChainStatus[] flaws = chain?.ChainStatus ?? [];
        bool Has(X509ChainStatusFlags flags) => flaws.Any(flaw => (flaw.Status & flags) != 0);
        return errors == SslPolicyErrors.None ? null
            : Has(X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain)
                ? $"its certificate's issuer, {certificate?.Issuer}, is not trusted. Name that CA with --cluster-ca"
            : Has(X509ChainStatusFlags.NotTimeValid) ? "its certificate has expired, or is not yet valid"
            : errors == SslPolicyErrors.RemoteCertificateNameMismatch
                ? $"its certificate, {certificate?.Subject}, is not for {host}. Add ,sslHost=NAME to --cluster"
            : $"its certificate is refused ({errors}; {string.Join(", ", flaws.Select(flaw => flaw.Status))})";
    }

    private static async Task<bool> SpeaksTlsAsync(EndPoint address)
    {
        try
        {
            return await Probe.FetchCertificateAsync(address) is not null;
        }
        catch (Exception error) when (Probe.IsFailure(error))
        {
            return false;
        }
    }
}
