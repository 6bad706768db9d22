using System.Net;
using DualScm.Grains.Cluster;
using StackExchange.Redis;

namespace DualScm.Cli.Remote;

internal enum Outlook
{
    /// <summary>Every silo accepts connections.</summary>
    Sound,

    /// <summary>Silos are taking over from others.</summary>
    Recovering,

    /// <summary>Nothing of the cluster can be reached.</summary>
    Absent,

    /// <summary>The silos are there, and will never let this client in.</summary>
    Refused,
}

internal sealed record Sighting(Outlook Outlook, string Text);

/// <summary>Finds out why a call takes long, by asking each silo for its certificate.</summary>
internal sealed class Lookout(ClusterAccess access, SiloList list, TimeSpan longestJoin)
{
    private enum Answer
    {
        None,
        Accepts,
        OtherCertificate,
        NoTls,
    }

    public async Task<Sighting> LookAsync()
    {
        MembershipEntry[] silos;
        try
        {
            silos = await list.ReadAsync().WaitAsync(Probe.Patience);
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return new(Outlook.Absent, $"Redis at {access.Address} does not answer.");
        }

        IPEndPoint[] gateways = [.. silos
            .Where(silo => silo.Status == SiloStatus.Active)
            .Select(silo => SiloList.GatewayOf(silo).Endpoint)
            .OrderBy(gateway => gateway.ToString(), StringComparer.Ordinal)];
        ILookup<Answer, IPEndPoint> answers = (await Task.WhenAll(gateways.Select(AskAsync)))
            .Zip(gateways).ToLookup(pair => pair.First, pair => pair.Second);
        string Of(Answer answer) => string.Join(", ", answers[answer].Take(5));

        if (answers.Contains(Answer.Accepts))
        {
            return answers.Contains(Answer.None)
                ? new(Outlook.Recovering, $"No answer from the silo at {Of(Answer.None)}. The others will take over.")
                : new(Outlook.Sound, "The silos are slow to answer.");
        }

        if (answers.Contains(Answer.OtherCertificate))
        {
            return new(Outlook.Refused, $"No silo accepts this client at {Of(Answer.OtherCertificate)}: "
                + (access.Certificate is null
                    ? "they need the cluster's certificate (--cluster-cert)."
                    : "their certificate is not the one of --cluster-cert."));
        }

        return silos.Any(silo => silo.Status == SiloStatus.Joining && DateTime.UtcNow - silo.StartTime < longestJoin)
                ? new(Outlook.Recovering, "A silo is joining the cluster.")
            : answers.Contains(Answer.NoTls)
                ? new(Outlook.Absent, $"The silos at {Of(Answer.NoTls)} have no TLS. Leave out --cluster-cert.")
            : gateways.Length > 0
                ? new(Outlook.Absent, $"No silo answers at {Of(Answer.None)}. They are down, or cut off from here.")
            : new(Outlook.Absent, $"Redis at {access.Address} lists no running silo. Start one with dualscm-silo.");
    }

    private async Task<Answer> AskAsync(IPEndPoint gateway)
    {
        try
        {
            byte[]? shown = await Probe.FetchCertificateAsync(gateway);
            byte[]? own = access.Certificate?.RawData;
            return shown.AsSpan().SequenceEqual(own) ? Answer.Accepts
                : shown is null ? Answer.NoTls
                : Answer.OtherCertificate;
        }
        catch (Exception error) when (Probe.IsFailure(error))
        {
            return Answer.None;
        }
    }
}
