using System.CommandLine;
using DualScm.Cli.Commands.Cluster;
using DualScm.Cli.Options;
using DualScm.Cli.Progress;
using DualScm.Cli.Remote;
using DualScm.Grains.Cluster;
using DualScm.Grains.Contracts;
using DualScm.Grains.Hosting;
using DualScm.Reports;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Commands;

internal sealed class RunCommand
{
    private readonly Option<string?> output = Delivery.CreateOption();
    private readonly Option<bool> failFast =
        new("--fail-fast") { Description = "Stop at the first failed configuration." };
    private readonly Option<bool> detach =
        new("--detach") { Description = "On a cluster: print the sweep's ID and return." };
    private readonly SweepOptions sweep;
    private readonly ResourceOptions resources;
    private readonly ClusterOptions cluster;

    private RunCommand(Command command)
    {
        sweep = new SweepOptions(command);
        command.Options.Add(output);
        command.Options.Add(failFast);
        resources = new ResourceOptions(command);
        cluster = new ClusterOptions(command);
        command.Options.Add(detach);
    }

    public static Command Create()
    {
        var command = new CommandWithExamples(
            "run",
            "Run a sweep, here or on a cluster. Running it again resumes it, and computes only what is new.",
            "dualscm run sweeps/paper.toml",
            "dualscm run --omega 270,355 --level 2..8 --mu 0.1..1:0.1 --out results/mu",
            "dualscm run --domain lake.msh --level 0..5 --u 0 --f 1 --weight 1",
            "dualscm run sweeps/grading.toml --cluster redis.example.org:6379 --cluster-cert cluster.pfx --detach");
        var run = new RunCommand(command);
        command.SetAction((parsed, interruption) => run.cluster.IsNamed(parsed)
            ? run.OnClusterAsync(parsed, interruption)
            : run.HereAsync(parsed, interruption));
        return command;
    }

    private async Task<int> HereAsync(ParseResult parsed, CancellationToken interruption)
    {
        if (parsed.GetValue(detach))
        {
            throw new BadInputException("--detach needs a cluster. Name it with --cluster or DUALSCM_CLUSTER.");
        }

        Resources limits = resources.Load(parsed);
        SweepPlan plan = LoadPlan(parsed);
        PlanCost.RequireFits(plan, limits.MemoryBytes);
        interruption.ThrowIfCancellationRequested();
        using FolderLock folder = Delivery.Claim(parsed.GetValue(output), plan.Name);
        OutputFolder.RequireFree(folder.Directory, ResultFiles.OptionalNames(plan));
        var run = new EmbeddedRun(plan, folder, limits, parsed.GetValue(failFast), Verbosity.IsVerbose(parsed));
        SweepStatus status = await ProgressDisplay.ShowAsync(
            run.Verbose, progress => EmbeddedSilo.RunAsync(run, progress, interruption));
        Messages.Notices(status.Notices);
        if (interruption.IsCancellationRequested && status.Phase == SweepPhase.Cancelled)
        {
            Messages.Notices(Report.Write(folder.Directory));
            Console.Error.WriteLine($"Interrupted. {StatusText.Summary(status)} The same command resumes the sweep.");
            return ExitCode.Interrupted;
        }

        Delivery.Present(folder, status);
        return Delivery.ExitCodeOf(status);
    }

    private async Task<int> OnClusterAsync(ParseResult parsed, CancellationToken interruption)
    {
        using ClusterAccess access = cluster.Load(parsed);
        SweepPlan plan = LoadPlan(parsed);
        bool detached = parsed.GetValue(detach);
        if (parsed.GetResult("--threads") is not null || parsed.GetResult("--memory") is not null)
        {
            Messages.Notice("On a cluster, each silo has its own --threads and --memory. Those given here do nothing.");
        }

        if (detached && parsed.GetValue(output) is not null)
        {
            Messages.Notice("With --detach nothing is written here. Give --out to `dualscm fetch`.");
        }

        await using ClusterConnection connection =
            await ClusterConnection.OpenAsync(access, Verbosity.IsVerbose(parsed), interruption);
        using FolderLock? folder = detached ? null : Delivery.Claim(parsed.GetValue(output), plan.Name);
        if (folder is not null)
        {
            OutputFolder.RequireFree(folder.Directory, ResultFiles.OptionalNames(plan));
        }

        var sweeps = new ClusterSweeps(connection, interruption);
        string id = await sweeps.SubmitAsync(plan, parsed.GetValue(failFast));
        if (folder is null)
        {
            Console.Out.WriteLine(id);
            return ExitCode.Done;
        }

        Console.Error.WriteLine($"Sweep {id} runs on the cluster. Ctrl-C leaves it running.");
        return await WatchCommand.AttachedAsync(id, async () =>
        {
            SweepStatus status = await WatchCommand.FollowAsync(sweeps, id, parsed);
            await FetchCommand.FetchAsync(sweeps, status, folder);
            return Delivery.ExitCodeOf(status);
        });
    }

    private SweepPlan LoadPlan(ParseResult parsed)
    {
        SweepPlan plan = sweep.Load(parsed);
        Messages.Notices(plan.Notices);
        return plan;
    }
}
