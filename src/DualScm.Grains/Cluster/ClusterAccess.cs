using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using DualScm.Grains.Runtime;
using DualScm.Sweeps;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace DualScm.Grains.Cluster;

/// <summary>Where a cluster's Redis is, and the certificate that its silos and clients share.</summary>
internal sealed class ClusterAccess : IDisposable
{
    /// <summary>Where the silos record their --failure-timeout.</summary>
    public const string FailureSecondsKey = "dualscm/failure-seconds";

    // Part of every key in Redis, so it can never change.
    private const string ClusterName = "dualscm";

    private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(6);

    private readonly ConfigurationOptions redis;
    private readonly X509Certificate2Collection? authorities;

    public ClusterAccess(string connection, string? certificateFile, string? passwordFile, string? authorityFile)
    {
        redis = Parse(connection);
        redis.Password = passwordFile is null ? redis.Password : ClusterSecrets.ReadPassword(passwordFile);

        // The default doubles the pause up to ten seconds, for which a restarted Redis would stand idle.
        redis.ReconnectRetryPolicy = new LinearRetry(500);
        if (authorityFile is not null)
        {
            authorities = ClusterSecrets.ReadAuthorities(authorityFile);
            (redis.Ssl, redis.SslClientAuthenticationOptions) = (true, TlsTowards);
        }

        Certificate = certificateFile is null ? null : ClusterSecrets.ReadCertificate(certificateFile);
    }

    public X509Certificate2? Certificate { get; }

    /// <summary>Redis' address, without the password.</summary>
    public string Address => string.Join(',', redis.EndPoints.Select(EndPointCollection.ToString));

    public static void NameCluster(ClusterOptions options) => options.ClusterId = options.ServiceId = ClusterName;

    public static void UseMembership(RedisClusteringOptions options, IConnectionMultiplexer connection)
    {
        options.ConfigurationOptions = new ConfigurationOptions();
        options.CreateMultiplexer = _ => Task.FromResult((connection, true));
    }

    /// <summary>
    /// Both sides of a connection must present this very certificate, and prove that they hold its key.
    /// </summary>
    public void RequireSameCertificate(TlsOptions options)
    {
        options.LocalCertificate = Certificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation =
            (remote, _, _) => remote.RawDataMemory.Span.SequenceEqual(Certificate!.RawDataMemory.Span);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = ClusterSecrets.Subject;
    }

    /// <summary>A connection that has answered once, and from then on restores itself.</summary>
    public async Task<IConnectionMultiplexer> ConnectRedisAsync(CancellationToken cancellation)
    {
        ConfigurationOptions options = redis.Clone();
        (options.AbortOnConnectFail, options.ConnectRetry) = (true, 1);
        try
        {
            ConnectionMultiplexer connection =
                await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(ConnectPatience, cancellation);
            await connection.GetDatabase().PingAsync();
            return connection;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            options.SetDefaultPorts();
            EndPoint address = options.EndPoints[0];
            string host = redis.SslHost ?? (address as DnsEndPoint)?.Host ?? $"{(address as IPEndPoint)?.Address}";
            string cause = await RedisDiagnosis.ExplainAsync(address, redis.Ssl ? TlsTowards(host) : null, error);
            throw new ClusterNotReachedException($"Redis at {Address} {cause}", error);
        }
    }

    /// <summary>The timeouts of the silo that started last.</summary>
    public async Task<Timeouts> ReadTimeoutsAsync(IConnectionMultiplexer connection)
    {
        try
        {
            return (double?)await connection.GetDatabase().StringGetAsync(FailureSecondsKey) is double seconds
                ? new Timeouts(TimeSpan.FromSeconds(seconds))
                : Timeouts.Default;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            throw new ClusterNotReachedException($"Redis at {Address} cannot be used: {error.Message}", error);
        }
    }

    /// <summary>Windows keeps the certificate's key in a file until then.</summary>
    public void Dispose() => Certificate?.Dispose();

    // A private CA seldom publishes what it has revoked.
    private SslClientAuthenticationOptions TlsTowards(string host)
    {
        var options = new SslClientAuthenticationOptions { TargetHost = host };
        if (authorities is not null)
        {
            options.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            options.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        return options;
    }

    private static ConfigurationOptions Parse(string connection)
    {
        try
        {
            // A URL would be taken for a host's name, and be printed with its password.
            if (connection.Split(',')[0].AsSpan().IndexOfAny("/@") < 0
                && ConfigurationOptions.Parse(connection) is { EndPoints.Count: > 0 } options)
            {
                return options;
            }
        }
        catch (ArgumentException)
        {
            // Its message may quote the password.
        }

        throw new BadInputException("--cluster is not a Redis connection. Write it like host:6379,password=SECRET.");
    }
}
