using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Packages;

public sealed partial class NativeLibraryTests
{
    // RHEL 8 has the oldest C library of the systems that .NET 10 supports.
    private static readonly Version OldestGlibc = new(2, 28);

    [Fact]
    public async Task Every_native_library_that_ships_for_linux_needs_only_the_c_library_of_rhel_8()
    {
        string readelf = Outside.Program("readelf");
        string[] libraries = [.. ((string[])[Repository.Client, Repository.Silo])
            .SelectMany(tool => Directory.GetFiles(Path.GetDirectoryName(tool)!, "*.so*", SearchOption.AllDirectories))
            .Where(path => !UnsupportedSystem().IsMatch(path))];

        Assert.NotEmpty(libraries);
        foreach (string library in libraries)
        {
            string needs = (await ChildProcess.RunAsync(readelf, ".", "-dVW", library)).Expect(0).Output;
            Assert.All(
                Regex.Matches(needs, @"\(NEEDED\).*\[(.*)\]"),
                needed => Assert.Matches(@"^(lib(c|m|dl|rt|pthread)\.|ld-linux|ld64\.)", needed.Groups[1].Value));
            Assert.All(
                Regex.Matches(needs, @"GLIBC_([\d.]+)"),
                glibc => Assert.True(Version.Parse(glibc.Groups[1].Value) <= OldestGlibc, $"{library} needs {glibc}."));
        }
    }

    // .NET 10 does not support these processors.
    [GeneratedRegex("/runtimes/linux-(armel|mips64|riscv64|x86)/")]
    private static partial Regex UnsupportedSystem();
}
