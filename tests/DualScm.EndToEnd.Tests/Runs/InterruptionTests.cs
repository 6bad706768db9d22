using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Runs;

public sealed class InterruptionTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_run_that_is_slow_to_stop_is_given_its_time_until_a_second_signal()
    {
        // Reading a pipe that stays empty stands for work that cannot be cancelled.
        (await ChildProcess.RunAsync(Outside.Program("mkfifo"), scratch.Root, "sweep.toml")).Expect(0);
        using ChildProcess run = ChildProcess.StartDualScm(scratch.Root, ["run", "sweep.toml"]);
        using var writer = new ChildProcess("sh", ["-c", "exec 3>sweep.toml; echo open; sleep 600"], scratch.Root);
        await Patiently.UntilAsync(() => writer.Output.Length > 0, () => run.Errors);

        await run.SignalAsync("TERM");
        await Patiently.UntilAsync(() => run.Errors.Contains("A second Ctrl-C"), () => run.Errors);

        // Storing the results of large samples can take this long.
        await Task.Delay(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken);
        Assert.False(run.HasExited);
        await run.SignalAsync("TERM");
        (await run.WaitAsync()).Expect(130);
    }
}
