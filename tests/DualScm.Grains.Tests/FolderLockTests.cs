using System.Text.RegularExpressions;
using DualScm.Grains.Hosting;
using DualScm.Sweeps;

namespace DualScm.Grains.Tests;

public sealed class FolderLockTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-test-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_lock_is_exclusive_and_on_a_file_that_is_open_for_writing_as_nfs_requires()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        using var held = new FolderLock(folder.FullName);

        FileInfo descriptor = new DirectoryInfo("/proc/self/fd").GetFiles().Single(
            file => file.LinkTarget?.EndsWith($"{folder.Name}/.dualscm-lock", StringComparison.Ordinal) == true);
        string facts = File.ReadAllText($"/proc/self/fdinfo/{descriptor.Name}");

        const int WritingModes = 0b11;
        Assert.NotEqual(0, Convert.ToInt32(Regex.Match(facts, @"flags:\s+(\d+)").Groups[1].Value, 8) & WritingModes);
        Assert.Contains("is in use", Assert.Throws<BadInputException>(() => new FolderLock(folder.FullName)).Message);
    }
}
