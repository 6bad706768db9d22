namespace DualScm.EndToEnd.Tests.Support;

/// <summary>Programs that some tests need besides the .NET SDK.</summary>
internal static class Outside
{
    /// <summary>The program's full path. Without it the test is skipped, or in CI fails.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Require(path is not null, name);
        return path!;
    }

    public static void Require(bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", $"CI needs {what}.");
        Assert.SkipUnless(present, $"{what} is not installed.");
    }
}
