using System.Globalization;
using DualScm.Sweeps.Plans;

namespace DualScm.EndToEnd.Tests.Support;

/// <summary>
/// Until it is disposed, the solves of one level stay open, on any machine and at no cost. They can still be cancelled.
/// It binds the processes that work in the folder and were started with <see cref="Variables"/>.
/// </summary>
internal sealed class SolveHold : IDisposable
{
    /// <summary>What a process prints when it starts to hold a solve.</summary>
    public const string Announcement = "A solve is held open";

    private readonly string path;

    public SolveHold(string folder, int level)
    {
        path = Path.Combine(folder, FileOf(level));
        File.WriteAllText(path, "");
    }

    /// <summary>They make the runtime call <see cref="StartupHook"/>.</summary>
    public static IReadOnlyDictionary<string, string> Variables =>
        new Dictionary<string, string> { ["DOTNET_STARTUP_HOOKS"] = typeof(SolveHold).Assembly.Location };

    public static void Install() => SolveEvents.Starting += (level, cancellation) =>
    {
        if (File.Exists(FileOf(level)))
        {
            Console.Error.WriteLine(Announcement);
        }

        while (File.Exists(FileOf(level)))
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(50));
            cancellation.ThrowIfCancellationRequested();
        }
    };

    public void Dispose() => File.Delete(path);

    private static string FileOf(int level) => string.Create(CultureInfo.InvariantCulture, $"hold-level-{level}");
}
