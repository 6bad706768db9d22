using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using DualScm.EndToEnd.Tests.Runs;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class RedisTlsTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_private_ca_is_trusted_and_each_failed_handshake_is_named_by_its_cause()
    {
        await cluster.StartRedisAsync();
        IssueCertificates();
        string tlsPort = Ports.Next();
        string tls = $"127.0.0.1:{tlsPort}";
        await ConfigureAsync("tls-cert-file redis.crt tls-key-file redis.key tls-ca-cert-file ca.crt");
        await ConfigureAsync($"tls-port {tlsPort}");
        Assert.Contains("tls-auth-clients no", await RefusalAsync($"{tls} --cluster-ca ca.crt"));
        await ConfigureAsync("tls-auth-clients no");

        (string Flags, string Cause)[] mistakes =
        [
            (tls, "expects TLS"),
            ($"{tls},ssl=true", "CN=Test CA, is not trusted"),
            ($"{tls},sslHost=other --cluster-ca ca.crt", "is not for other"),
            ($"127.0.0.1:{cluster.RedisPort},ssl=true", "has no TLS"),
            ($"{tls} --cluster-ca ca.crt --cluster-password-file ca.crt", "refused the password"),
        ];
        string[] errors = await Task.WhenAll(mistakes.Select(mistake => RefusalAsync(mistake.Flags)));

        Assert.All(mistakes.Zip(errors), pair => Assert.Contains(pair.First.Cause, pair.Second.Split('\n')[0]));
        Assert.Contains("---> ", errors[1]);
        Assert.All(errors, error => Assert.DoesNotContain(cluster.Password, error));
        await cluster.StartSiloAsync("--cluster", tls, "--cluster-ca", "ca.crt");
        (await cluster.RunClientAsync(
            ["run", .. Workloads.Small, "--out", "out", "--cluster", tls, "--cluster-ca", "ca.crt"])).Expect(0);
        Assert.Equal(await Workloads.ReferenceAsync(Workloads.Small), Workloads.Convergence(cluster.PathOf("out")));
        Assert.Contains(
            "holds no certificate",
            (await cluster.RunClientAsync("list", "--cluster-ca", "redis.key")).Expect(2).Errors);
    }

    private async Task ConfigureAsync(string settings) =>
        Assert.Equal("OK\n", (await cluster.RedisCommandAsync(["config", "set", .. settings.Split(' ')])).Output);

    private async Task<string> RefusalAsync(string flags) =>
        (await cluster.RunClientOnceAsync(["list", "--verbose", "--cluster", .. flags.Split(' ')])).Expect(3).Errors;

    private void IssueCertificates()
    {
        DateTimeOffset from = DateTimeOffset.UtcNow.AddDays(-1), to = from.AddDays(2);
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test CA", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = request.CreateSelfSigned(from, to);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request = new CertificateRequest("CN=redis", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 redis = request.Create(authority, from, to, [1]);
        File.WriteAllText(cluster.PathOf("ca.crt"), authority.ExportCertificatePem());
        File.WriteAllText(cluster.PathOf("redis.crt"), redis.ExportCertificatePem());
        File.WriteAllText(cluster.PathOf("redis.key"), key.ExportPkcs8PrivateKeyPem());
    }
}
