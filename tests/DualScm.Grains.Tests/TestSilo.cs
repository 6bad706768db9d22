using DualScm.Grains.Contracts;
using DualScm.Grains.Hosting;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Storage;

namespace DualScm.Grains.Tests;

/// <summary>A silo in the test's process. Unless it has a worker, the test asks for the jobs itself.</summary>
internal sealed class TestSilo : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-test-");
    private readonly IHost host;

    private TestSilo(bool withWorker)
    {
        HostApplicationBuilder builder = EmbeddedSilo.CreateBuilder(
            new SiloSettings("test", new Resources(1, Samples.Gigabyte), Timeouts.Alone, FolderOf), verbose: false);
        builder.Services.AddKeyedSingleton<IGrainStorage, VolatileStorage>(Archive.ResultStore);
        if (withWorker)
        {
            builder.Services.AddWorker();
        }

        host = builder.Build();
    }

    public IServiceProvider Services => host.Services;

    public IGrainFactory Grains => Services.GetRequiredService<IGrainFactory>();

    public static async Task<TestSilo> StartAsync(bool withWorker = false)
    {
        var silo = new TestSilo(withWorker);
        await silo.host.StartAsync();
        return silo;
    }

    public async Task<ISweepGrain> SubmitAsync(
        string id, SweepPlan plan, int numericsVersion = NumericsVersion.Current, bool failFast = false)
    {
        ISweepGrain sweep = Grains.GetGrain<ISweepGrain>(id);
        await sweep.StartAsync(new Submission(plan, numericsVersion, failFast, id));

        // Any request makes the sweep ready, and one with no memory is given nothing.
        await sweep.LeaseAsync(
            new LeaseRequest(Samples.Worker(bytes: 0) with { NumericsVersion = numericsVersion }, 1, []));
        return sweep;
    }

    public async Task<SweepStatus> RunAsync(string id, SweepPlan plan, bool failFast = false) =>
        (await (await SubmitAsync(id, plan, failFast: failFast)).GetStatusAsync(TimeSpan.FromMinutes(3)))!;

    public async Task<Job?> RequestAsync(WorkerStatus worker) => (await Grains.Dispatcher().RequestAsync(worker)).Job;

    public async Task CompleteAsync(Job job) => await Grains.GetGrain<ISweepGrain>(job.SweepId).CompleteAsync(
        job.LeaseId, await Grains.GetGrain<IAggregatorGrain>(job.SweepId).AddAsync(Samples.Results(job.Rows())));

    public string[] ReadRows(string id) => File.ReadAllLines(Path.Combine(FolderOf(id), "convergence.csv"))[1..];

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
        folder.Delete(recursive: true);
    }

    private string FolderOf(string id) => Path.Combine(folder.FullName, id);
}
