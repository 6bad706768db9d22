using System.Numerics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DualScm.Numerics;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;

namespace DualScm.Benchmarks.Kernels;

/// <summary>
/// The hottest kernel on the L-shape, on one thread. The baseline moves the same two arrays as a smoothing step and
/// computes nothing, so its time over the step's is the share of the memory bandwidth that the smoother reaches.
/// </summary>
public unsafe class KernelBenchmarks : IDisposable
{
    private readonly Arena arena = new();
    private readonly Team team = new(1, CancellationToken.None);
    private Lattice lattice = null!;
    private Smoother smoother = null!;
    private Vector<float>* values, load;
    private long length;

    [Params(8, 12)]
    public int Level { get; set; }

    public static void Run() => BenchmarkRunner.Run<KernelBenchmarks>(DefaultConfig.Instance
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .WithArtifactsPath("artifacts/benchmarks"));

    [GlobalSetup]
    public void Setup()
    {
        var tiling = new Tiling(new Mesh(Domain.FromSector(Sector.FromDegrees(270)).Coarse, Level));
        lattice = new Lattice(tiling, Level, arena, team);
        (CellLanes<float> stiffness, CellLanes<float> bounds) =
            (CellLanes<float>.OfStiffness(tiling, arena), CellLanes<float>.OfBounds(tiling, arena));
        smoother = new Smoother(lattice, new Seams<float>(lattice), stiffness, bounds, arena);
        values = lattice.NewGrid<float>(arena);
        load = lattice.NewGrid<float>(arena);
        length = lattice.Plane(load, tiling.Groups) - load;

        // Pages that were never written all share one page of zeros, and would come from the cache.
        new Span<Vector<float>>(load, (int)length).Fill(Vector<float>.One);
    }

    [Benchmark(Baseline = true)]
    [MethodImpl(Simd.Kernel)]
    public void StreamTwoArrays()
    {
        Vector<float>* sum = values, terms = load;
        for (long k = 0, end = length; k < end; k++)
        {
            sum[k] += terms[k];
        }
    }

    [Benchmark]
    public void SmoothingStep()
    {
        lattice.ForGroups(group => smoother.Begin(group, values, load, 1));
        smoother.Exchange();
        lattice.ForGroups(group => smoother.Finish(group, values, 1));
    }

    [GlobalCleanup]
    public void Dispose()
    {
        arena.Dispose();
        team.Dispose();
        GC.SuppressFinalize(this);
    }
}
