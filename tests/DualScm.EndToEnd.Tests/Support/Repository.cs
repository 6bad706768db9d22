namespace DualScm.EndToEnd.Tests.Support;

/// <summary>Paths in the checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Client => Built("DualScm.Cli", "dualscm");

    public static string Silo => Built("DualScm.Silo", "dualscm-silo");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A project's built assembly, in the configuration of this test run.</summary>
    public static string Built(string project, string assembly) => Path.Combine(
        Root, "artifacts", "bin", project, new DirectoryInfo(AppContext.BaseDirectory).Name, assembly + ".dll");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "DualScmSweep.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
