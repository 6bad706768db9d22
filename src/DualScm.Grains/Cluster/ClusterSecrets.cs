using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using DualScm.Reports.Folders;
using DualScm.Sweeps;

namespace DualScm.Grains.Cluster;

/// <summary>The files that admit a machine to a cluster.</summary>
internal static class ClusterSecrets
{
    public const string CertificateFile = "cluster.pfx";
    public const string PasswordFile = "redis-password";
    public const string RedisConfigFile = "redis.conf";

    /// <summary>The name in the certificate. Peers compare the whole certificate, so it need not be a host's.</summary>
    public const string Subject = "dualscm-cluster";

    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    /// <summary>
    /// Makes the files that are missing, and never replaces one. It gives each path, and whether it is new.
    /// </summary>
    public static IReadOnlyList<(string Path, bool Made)> Create(string directory)
    {
        string passwordPath = Path.Combine(directory, PasswordFile);
        return
        [
            Create(Path.Combine(directory, CertificateFile), NewCertificate),
            Create(passwordPath, () => Encoding.UTF8.GetBytes(RandomNumberGenerator.GetHexString(48, true) + "\n")),
            Create(Path.Combine(directory, RedisConfigFile), () => RedisConfig(ReadPassword(passwordPath))),
        ];
    }

    public static X509Certificate2 ReadCertificate(string path) => Read(path, () =>
    {
        X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12(File.ReadAllBytes(path), password: null);
        return certificate.HasPrivateKey ? certificate : throw new CryptographicException();
    });

    /// <summary>The certificates of a private CA, which has signed that of Redis.</summary>
    public static X509Certificate2Collection ReadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new BadInputException($"Cannot read {path}: {error.GetBaseException().Message}");
        }

        return authorities.Count > 0 ? authorities : throw new BadInputException(
            $"{path} holds no certificate in PEM form, which starts with -----BEGIN CERTIFICATE-----.");
    }

    public static string ReadPassword(string path) => Read(path, () => File.ReadAllText(path).Trim());

    private static T Read<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CryptographicException)
        {
            throw new BadInputException(
                $"{path} is not a certificate with its key, as `dualscm cluster init` makes it.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(File.Exists(path)
                ? $"Cannot read {path}: {error.GetBaseException().Message}"
                : $"{path} is not a file. `dualscm cluster init DIR` makes a cluster's secrets.");
        }
    }

    private static (string Path, bool Made) Create(string path, Func<byte[]> content)
    {
        if (File.Exists(path))
        {
            return (path, false);
        }

        using var staged = new StagedFile(path, stream =>
        {
            if (!OperatingSystem.IsWindows() && stream is FileStream file)
            {
                File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            }

            stream.Write(content());
        });
        staged.Commit();
        return (path, true);
    }

    private static byte[] NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Subject}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid(ServerAuthentication), new Oid(ClientAuthentication)], false));
        DateTimeOffset now = DateTimeOffset.UtcNow;
        using X509Certificate2 certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddYears(30));
        return certificate.Export(X509ContentType.Pkcs12);
    }

    private static byte[] RedisConfig(string password) => Encoding.UTF8.GetBytes($"""
        # Redis is a cluster's only memory: it answers a write once it is on disk, and never evicts a key.
        appendonly yes
        appendfsync always
        maxmemory-policy noeviction
        save ""
        requirepass "{password.Replace(@"\", @"\\").Replace("\"", "\\\"")}"

        """);
}
