using System.Net;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>The shipped script under a real Slurm, whose two nodes are test hosts.</summary>
public sealed class SlurmTests
{
    [Fact]
    public async Task A_sweep_that_runs_out_of_time_resumes_when_it_is_submitted_again()
    {
        Array.ForEach(["slurmctld", "slurmd", "sbatch", "redis-server"], name => Outside.Program(name));
        using var network = new TestNetwork();
        using var slurm = new Slurm(network);
        string[] submit =
        [
            "--wait", "--ntasks=2", "--cpus-per-task=1", "--mem-per-cpu=2000M",
            Repository.PathOf("slurm/sweep.sbatch"), "the state", .. Workloads.HeldLater, "--out", "out",
        ];
        int Count(string pattern) => Regex.Count(slurm.Read("the state/silos.log"), pattern);

        ChildProcess again;
        using (new SolveHold(slurm.Folder.Root, Workloads.HeldLevel))
        {
            slurm.Start(["sbatch", "--nodes=2", .. submit]);
            await slurm.UntilAsync(() => Count(SolveHold.Announcement) == 2);
            long mebibytes = 1500 - (Sweeps.Plans.PlanCost.IdleBytes >> 20);
            Assert.Equal(2, Count($"(?m)^.*takes work for 1 threads and {mebibytes} MiB"));
            await slurm.Start("scontrol", "update", "JobId=1", "EndTime=now+1").WaitAsync();
            await slurm.UntilAsync(() => slurm.Read("slurm-1.out").Contains("DUE TO TIME LIMIT"));

            // On one node the cluster runs on loopback. The silos resume at once, and must not end before
            // the client comes.
            again = slurm.Start(["sbatch", "--nodes=1", .. submit]);
            await slurm.UntilAsync(() => Regex.IsMatch(slurm.Read("slurm-2.out"), @"Sweep \S+ runs"));
        }

        Finished resumed = await again.WaitAsync();

        Assert.True(resumed.ExitCode == 0, slurm.Logs());
        Assert.Equal(
            await Workloads.ReferenceAsync(Workloads.HeldLater), Workloads.Convergence(slurm.Folder.PathOf("out")));
        Assert.Contains(Regex.Match(slurm.Read("slurm-1.out"), @"Sweep \S+ runs").Value, slurm.Read("slurm-2.out"));
        Assert.Equal(0, Count("Started sweep"));
    }

    /// <summary>A controller on the first node, and a daemon on each. They trust all who can reach them.</summary>
    private sealed class Slurm : IDisposable
    {
        private readonly TestNetwork network;
        private readonly TestHost[] nodes;
        private readonly Dictionary<string, string> variables = new(SolveHold.Variables);
        private readonly List<ChildProcess> processes = [];

        public Slurm(TestNetwork network)
        {
            (this.network, nodes) = (network, [network.AddHost(), network.AddHost()]);
            variables["SLURM_CONF"] = Folder.Write("slurm.conf", $"""
                ClusterName=test
                SlurmctldHost={Dns.GetHostName().Split('.')[0]}({nodes[0].Address})
                SlurmUser=root
                AuthType=auth/none
                CredType=cred/none
                MpiDefault=none
                ProctrackType=proctrack/linuxproc
                SelectType=select/cons_tres
                SelectTypeParameters=CR_CPU_Memory
                SlurmdParameters=config_overrides
                StateSaveLocation={Folder.PathOf("controller")}
                SlurmctldPidFile={Folder.PathOf("controller.pid")}
                SlurmdSpoolDir={Folder.PathOf("%n")}
                SlurmdPidFile={Folder.PathOf("%n.pid")}
                NodeName=a NodeHostname=a NodeAddr={nodes[0].Address} CPUs=4 RealMemory=8000
                NodeName=b NodeHostname=b NodeAddr={nodes[1].Address} CPUs=4 RealMemory=8000
                PartitionName=all Nodes=ALL Default=YES
                """);

            // Nothing here uses control groups, and naming a version keeps slurmd from looking for them.
            Folder.Write("cgroup.conf", "CgroupPlugin=cgroup/v1");
            Array.ForEach(["a", "b"], spool => Directory.CreateDirectory(Folder.PathOf(spool)));
            variables["DOTNET_ROOT"] = Path.GetFullPath(RuntimeEnvironment.GetRuntimeDirectory() + "../../..");
            variables["PATH"] = string.Join(
                ':',
                Path.GetDirectoryName(Repository.Client),
                Path.GetDirectoryName(Repository.Silo),
                Environment.GetEnvironmentVariable("PATH"));
            Start("slurmctld", "-D");
            Start("slurmd", "-D", "-N", "a");
            processes.Add(network.Start(nodes[1], ["slurmd", "-D", "-N", "b"], Folder.Root, variables));
        }

        public ScratchFolder Folder { get; } = new();

        public ChildProcess Start(params string[] command)
        {
            processes.Add(network.Start(nodes[0], command, Folder.Root, variables));
            return processes[^1];
        }

        public string Read(string file) =>
            File.Exists(Folder.PathOf(file)) ? File.ReadAllText(Folder.PathOf(file)) : "";

        public Task UntilAsync(Func<bool> condition) => Patiently.UntilAsync(condition, Logs);

        public string Logs() => string.Join("\n---\n", processes.Select(process => process.Errors)
            .Concat(((string[])["slurm-1.out", "slurm-2.out", "the state/silos.log"]).Select(Read)));

        public void Dispose()
        {
            TestContext.Current.TestOutputHelper?.WriteLine(Logs());
            processes.ForEach(process => process.Dispose());
            network.EndProcesses();
            Folder.Dispose();
        }
    }
}
