using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Runs;

public sealed class EmbeddedRunTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_bytes_depend_neither_on_threads_nor_on_the_locale()
    {
        // The finest level is large enough to be solved by several threads.
        string[] sweep = ["--omega", "270", "--level", "2,3,10", "--quadrature", "exact,graded,bisection"];
        (await RunAsync([.. sweep, "--threads", "1"])).Expect(0);

        using ChildProcess german = ChildProcess.StartDualScm(
            scratch.Root,
            ["run", .. sweep, "--threads", "2", "--out", "german"],
            new Dictionary<string, string> { ["LC_ALL"] = "de_DE.UTF-8", ["LANG"] = "de_DE.UTF-8" });
        Finished run = (await german.WaitAsync()).Expect(0);

        Assert.Equal(Workloads.Convergence(Out), Workloads.Convergence(scratch.PathOf("german")));
        Assert.Contains("2", Workloads.Column(scratch.PathOf("german/timings.csv"), "threads"));
        Assert.DoesNotContain('\e', run.Errors);
    }

    [Fact]
    public async Task An_extended_sweep_computes_only_what_is_new_and_keeps_the_users_files()
    {
        Directory.CreateDirectory(Out);
        string notes = scratch.Write("out/notes.txt", "mine");
        string[] Sweep(string levels, string mu) => ["--omega", "270,355", "--level", levels, "--mu", mu];

        Finished first = (await RunAsync([.. Sweep("2..4", "0.3,0.5"), "--verbose"])).Expect(0);
        Finished extended = (await RunAsync([.. Sweep("2..5", "0.3,0.5,1"), "--verbose"])).Expect(0);

        Assert.Equal(6, new SolveLog(first.Errors).Stored.Count);
        Assert.Equal(2, new SolveLog(extended.Errors).Stored.Count);
        Assert.Contains("24 configurations: 12 computed, 12 reused.", extended.Errors);
        Assert.Equal(await Workloads.ReferenceAsync(Sweep("2..5", "0.3,0.5,1")), Workloads.Convergence(Out));
        Assert.Equal(8, Workloads.Column(scratch.PathOf("out/timings.csv"), "seconds").Length);
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public async Task An_edited_formula_is_computed_afresh()
    {
        (await RunAsync("--omega", "270", "--level", "3", "--u", "x")).Expect(0);
        byte[] before = Workloads.Convergence(Out);

        Finished edited = (await RunAsync("--omega", "270", "--level", "3", "--u", "x*y")).Expect(0);

        Assert.Contains("1 configuration: 1 computed.", edited.Errors);
        Assert.NotEqual(before, Workloads.Convergence(Out));
    }

    [Fact]
    public async Task A_run_resumes_after_an_interruption_and_after_a_kill()
    {
        string[] command = ["run", .. Workloads.Large(), "--out", Out, "--threads", "1", "--verbose"];
        using ChildProcess interrupted = ChildProcess.StartDualScm(scratch.Root, command);
        await UntilAsync(interrupted, log => log.Started.Count >= 2);
        await interrupted.SignalAsync("TERM");
        Assert.Contains("The same command resumes", (await interrupted.WaitAsync()).Expect(130).Errors);
        Assert.Equal(["cancelled", "ok"], Workloads.Statuses(Out).Distinct().Order());

        using ChildProcess killed = ChildProcess.StartDualScm(scratch.Root, command);
        await UntilAsync(killed, log => log.Started.Count >= 3);
        await killed.SignalAsync("KILL");
        await killed.WaitAsync();
        Finished resumed = (await ChildProcess.RunDualScmAsync(scratch.Root, command)).Expect(0);

        // Only the last moment's work may be lost with the process.
        string[] safe = [.. new SolveLog(interrupted.Errors).Stored, new SolveLog(killed.Errors).Stored[0]];
        Assert.Empty(new SolveLog(resumed.Errors).Started.Intersect(safe));
        Assert.Equal(await Workloads.ReferenceAsync(Workloads.Large()), Workloads.Convergence(Out));
    }

    [Fact]
    public async Task A_running_sweep_has_no_network_socket_and_its_folder_is_refused_to_others()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        using var hold = new SolveHold(scratch.Root, level: 10);
        using ChildProcess running = ChildProcess.StartDualScm(
            scratch.Root, ["run", "--omega", "270", "--level", "10", "--out", Out, "--verbose"], SolveHold.Variables);
        await UntilAsync(running, log => log.IsSolving);

        string[] open =
            [.. new DirectoryInfo($"/proc/{running.Id}/fd").GetFiles().Select(file => file.LinkTarget ?? "")];
        IEnumerable<string> networkSockets = ((string[])["tcp", "tcp6", "udp", "udp6"])
            .Select(table => $"/proc/{running.Id}/net/{table}")
            .Where(File.Exists)
            .SelectMany(table => File.ReadLines(table).Skip(1))
            .Select(line => $"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]");
        Assert.Contains(open, target => target.EndsWith(".dualscm-state.db", StringComparison.Ordinal));
        Assert.Empty(open.Intersect(networkSockets));
        Assert.Contains("is in use by another dualscm", (await RunAsync(Workloads.Small)).Expect(2).Errors);
    }

    [Fact]
    public async Task A_full_disk_is_named_and_leaves_the_last_good_files()
    {
        (await RunAsync(Workloads.Small)).Expect(0);
        byte[] good = Workloads.Convergence(Out);
        string[] larger = ["--omega", "200..350:10", "--level", "2..4", "--mu", "0.1..1:0.01"];

        // To the process, a limit on the size of files is a disk that fills. The runtime's own code pages count too.
        const string Limit = "trap '' XFSZ; ulimit -f 256; exec dotnet \"$@\"";
        using var limited = new ChildProcess(
            "sh",
            ["-c", Limit, "sh", Repository.Client, "run", .. larger, "--out", Out],
            scratch.Root,
            new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" });

        Assert.Contains($"error: Cannot write {Out}", (await limited.WaitAsync()).Expect(2).Errors);
        Assert.Equal(good, Workloads.Convergence(Out));
        Assert.Contains(" 0 computed", (await RunAsync(Workloads.Small)).Expect(0).Errors);
    }

    [Fact]
    public async Task A_failed_solve_is_a_failed_row_and_stops_the_others_only_with_fail_fast()
    {
        string[] sweep = Workloads.Write(scratch.PathOf("flawed.toml"), "359.9", ("flawed", 9), ("paper", 8));

        (await RunAsync([.. sweep, "--fail-fast", "--threads", "1"])).Expect(1);
        Assert.Equal(["failed", "cancelled"], Workloads.Statuses(Out));

        Assert.Contains("1 computed, 1 failed", (await RunAsync(sweep)).Expect(1).Errors);
        Assert.Equal(["failed", "ok"], Workloads.Statuses(Out));
    }

    [Theory]
    [InlineData("--level 14 --memory 1G", "needs about")]
    [InlineData("--level 2 --detach", "--detach needs a cluster")]
    public async Task Bad_input_is_refused_before_the_folder_is_made(string flags, string cause)
    {
        Assert.Contains(cause, (await RunAsync(["--omega", "270", .. flags.Split(' ')])).Expect(2).Errors);
        Assert.False(Directory.Exists(Out));
    }

    private static Task UntilAsync(ChildProcess run, Func<SolveLog, bool> condition) =>
        Patiently.UntilAsync(() => condition(new SolveLog(run.Errors)), () => run.Errors);

    private Task<Finished> RunAsync(params string[] flags) =>
        ChildProcess.RunDualScmAsync(scratch.Root, ["run", .. flags, "--out", Out]);
}
