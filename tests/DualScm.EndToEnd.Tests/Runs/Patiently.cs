using System.Diagnostics;

namespace DualScm.EndToEnd.Tests.Runs;

internal static class Patiently
{
    // Only a guard against hanging: no test asserts a time through it.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Waits for the condition. If it never holds, the failure shows the logs.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> logs)
    {
        long start = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                Assert.Fail("It never happened.\n" + logs());
            }

            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }

    public static Task UntilAsync(Func<bool> condition, Func<string> logs) =>
        UntilAsync(() => Task.FromResult(condition()), logs);
}
