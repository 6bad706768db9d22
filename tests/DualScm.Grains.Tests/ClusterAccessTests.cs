using System.Security.Cryptography.X509Certificates;
using DualScm.Grains.Cluster;

namespace DualScm.Grains.Tests;

public sealed class ClusterAccessTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-test-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Disposing_it_releases_the_certificate_whose_key_windows_keeps_on_disk()
    {
        var access = new ClusterAccess("localhost", ClusterSecrets.Create(folder.FullName)[0].Path, null, null);
        X509Certificate2 certificate = access.Certificate!;
        Assert.NotEqual(0, certificate.Handle);

        access.Dispose();

        Assert.Equal(0, certificate.Handle);
    }
}
