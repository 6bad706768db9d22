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
using DualScm.Numerics.Method;
using DualScm.Numerics.Multigrid;

namespace DualScm.Benchmarks.Kernels;

/// <summary>
/// The hot kernels on the L-shape, on one thread. The baseline moves the same three arrays as a smoothing step and
/// computes nothing, so its time over the step's is the share of the memory bandwidth that the smoother reaches.
/// </summary>
public unsafe class KernelBenchmarks : IDisposable
{
    private readonly Arena arena = new();
    private readonly Team team = new(1, CancellationToken.None);
    private Discretization space = null!;
    private MultigridLevel level = null!;
    private Smoother smoother = null!;
    private MeshFunction function = null!;
    private float* current, next;

    [Params(8, 12)]
    public int Level { get; set; }

    public static void Run() => BenchmarkRunner.Run<KernelBenchmarks>(DefaultConfig.Instance
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .WithArtifactsPath("artifacts/benchmarks"));

    [GlobalSetup]
    public void Setup()
    {
        space = new Discretization(new Problem(Sector.FromDegrees(270), Level, Datum.Paper), new SolverOptions(), team);
        function = space.Solve(space.Regularize(), null).Function;
        space.ReleaseSolver();
        level = new MultigridLevel(
            space.Mesh, [.. space.Mesh.Coarse.Patches.Select(p => new PatchStiffness(p))], arena, team);
        smoother = new Smoother(level.Unknowns, arena, team);
        current = arena.Allocate<float>(space.Mesh.GridLength);
        next = arena.Allocate<float>(space.Mesh.GridLength);

        // Pages that were never written all share one page of zeros, and would come from the cache.
        foreach (Run run in level.Unknowns.Runs.SelectMany(runs => runs))
        {
            new Span<float>(current + run.Offset, run.Length).Fill(1);
            new Span<float>(level.Residual + run.Offset, run.Length).Fill(1);
        }
    }

    [Benchmark(Baseline = true)]
    [MethodImpl(Simd.Kernel)]
    public void StreamThreeArrays()
    {
        float* first = current, second = level.Residual, sum = next;
        for (long k = 0, length = space.Mesh.GridLength; k < length; k += Vector<float>.Count)
        {
            (Vector.Load(first + k) + Vector.Load(second + k)).Store(sum + k);
        }
    }

    [Benchmark]
    public void SmoothingStep() => smoother.Step(current, level.Residual, 1, next);

    [Benchmark]
    public void MultigridCycle() => level.Cycle();

    [Benchmark]
    public double ErrorIntegrals() => space.ProductsWithExact(function, function).First;

    [GlobalCleanup]
    public void Dispose()
    {
        space.Dispose();
        arena.Dispose();
        team.Dispose();
        GC.SuppressFinalize(this);
    }
}
