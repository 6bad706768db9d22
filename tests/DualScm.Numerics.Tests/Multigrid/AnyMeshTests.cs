using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Tests.Meshing;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Multigrid;

public sealed class AnyMeshTests : IDisposable
{
    private const double Source = 7;

    /// <summary>Far tighter than a study needs, and a solve fails past 20 iterations.</summary>
    private static readonly Accuracy Tight = new(1e-11, 1, 1, MaxIterations: 20);

    private readonly Team team = new(1, Token);
    private readonly Arena arena = new();

    public static TheoryData<string> Meshes =>
    [
        "one triangle", "comb", "frame", "jittered", "stretched", "stretched and jittered", "boundary layer", "graded",
        "sheared", "ring", "fan", "polygon from one vertex", "strip",
    ];

    [Theory]
    [MemberData(nameof(Meshes))]
    public void The_solution_and_its_reactions_are_those_of_a_plain_assembled_solve(string name) =>
        Assert.All([0, 1, 2], level => AssertSolves(new Mesh(CoarseMeshes.Named(name), level)));

    [Fact]
    public void So_are_those_on_random_polygons_with_holes() => Assert.All(
        Enumerable.Range(1, 12),
        seed => AssertSolves(new Mesh(Outlines.ToDomain(Outlines.Random(seed)).Coarse, seed % 4)));

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Rough_data_take_at_most_20_iterations_on_any_level(string name) =>
        Assert.All([3, 4, 6], level => AssertConverges(new Mesh(CoarseMeshes.Named(name), level)));

    [Fact]
    public void So_they_do_on_random_polygons_with_holes() => Assert.All(
        Enumerable.Range(100, 60),
        seed => AssertConverges(new Mesh(Outlines.ToDomain(Outlines.Random(seed)).Coarse, seed % 6)));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_linear_function_is_reproduced_on_20000_coarse_triangles(int level)
    {
        var mesh = new Mesh(CoarseMeshes.Grid(100, 100, (x, y) => new(x, y), jitter: 0.2), level);
        var nodes = new ExplicitMesh(mesh);
        static double Linear(Point p) => 1 + (2 * p.X) - p.Y;
        using var solver = new PoissonSolver(mesh, team);

        double[] values = nodes.ValuesOf(solver.Solve(Trace(mesh, Linear), null, Tight, arena).Function);

        Assert.InRange(values.Select((value, node) => Math.Abs(value - Linear(nodes.Nodes[node]))).Max(), 0, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void The_estimate_bounds_the_algebraic_error_down_to_rounding(string name)
    {
        var mesh = new Mesh(CoarseMeshes.Named(name), 4);
        using var solver = new PoissonSolver(mesh, team);
        PoissonSolution To(double share) => solver.Solve(Trace(mesh, Wave), null, new(share, 1, 1, 30), arena, Source);
        var nodes = new ExplicitMesh(mesh);
        PoissonSolution exact = To(0);
        Assert.InRange(exact.AlgebraicError, 0, 1e-13 * exact.Norm);
        Assert.All([1e-4, 1e-7, 1e-10], share =>
        {
            PoissonSolution rough = To(share);
            double[] errors = [.. nodes.ValuesOf(rough.Function).Zip(nodes.ValuesOf(exact.Function), (a, b) => a - b)];
            double squared = nodes.Triangles.Chunk(3).Sum(t => t.Sum(node => errors[node] * errors[node]) / 6
                * (nodes.Nodes[t[1]] - nodes.Nodes[t[0]]).Cross(nodes.Nodes[t[2]] - nodes.Nodes[t[0]]));
            Assert.InRange(rough.AlgebraicError, Math.Sqrt(squared) / 2, share * rough.Norm);
        });
    }

    [Theory]
    [InlineData("one triangle", 5)]
    [InlineData("frame", 1)]
    [InlineData("comb", 3)]
    public unsafe void The_coarser_solution_is_that_of_a_solve_of_its_own(string name, int level)
    {
        var mesh = new Mesh(CoarseMeshes.Named(name), level);
        using PoissonSolver solver = new(mesh, team), below = new(mesh.Coarser, team);

        void AssertBoth(MeshFunction? load, MeshFunction? coarserLoad, double constant)
        {
            PoissonSolution both =
                solver.SolveWithCoarser(Trace(mesh, Wave), Trace(mesh.Coarser, Wave), load, Tight, arena, constant);

            AssertSame(solver.Solve(Trace(mesh, Wave), load, Tight, arena, constant), both);
            AssertSame(below.Solve(Trace(mesh.Coarser, Wave), coarserLoad, Tight, arena, constant), both.Coarser!);
        }

        AssertBoth(LoadOfX(mesh), LoadOfX(mesh.Coarser), 0);
        AssertBoth(null, null, Source);
    }

    [Fact]
    public void Neither_threads_nor_earlier_solves_change_a_bit()
    {
        var mesh = new Mesh(CoarseMeshes.Named("stretched and jittered"), 6);
        using var three = new Team(3, Token);
        using PoissonSolver fresh = new(mesh, team), used = new(mesh, three);
        used.Solve(Trace(mesh, p => 1e9 * p.X * p.Y), null, Tight, arena);
        PoissonSolution By(PoissonSolver solver) => solver.Solve(Trace(mesh, Wave), null, Tight, arena, Source);
        Assert.Equal(By(fresh).Reactions, By(used).Reactions);
    }

    public void Dispose()
    {
        team.Dispose();
        arena.Dispose();
    }

    private static double Wave(Point p) => Math.Sin(9 * p.X) + p.Y;

    private static double[] Trace(Mesh mesh, Func<Point, double> u) => [.. mesh.Boundary.Positions().Select(u)];

    private static void AssertSame(PoissonSolution expected, PoissonSolution actual)
    {
        var nodes = new ExplicitMesh(expected.Function.Mesh);
        double[] values = [.. nodes.ValuesOf(actual.Function), .. actual.Reactions];
        Assert.All(
            [.. nodes.ValuesOf(expected.Function), .. expected.Reactions],
            (double value, int index) => Assert.Equal(value, values[index], 1e-9));
    }

    /// <summary>(x, φᵢ), which on a triangle is its area times (xᵢ + Σx) / 12.</summary>
    private unsafe MeshFunction LoadOfX(Mesh mesh)
    {
        var load = new MeshFunction(mesh, arena);
        foreach ((int patch, Patch shape) in mesh.Coarse.Patches.Index())
        {
            for (int cell = 0; cell < mesh.Cells * mesh.Cells; cell++)
            {
                (int j, int i) = Math.DivRem(cell, mesh.Cells);
                foreach (Quarter quarter in Quarter.All)
                {
                    Point[] places = [quarter.At(1, 0), quarter.At(0, 1), quarter.At(0, 0)];
                    bool isUpper = i + j + places.Sum(p => p.X + p.Y) / 3 > mesh.Cells;
                    double area = ((isUpper ? shape.Upper : shape.Lower)?.Area ?? 0) / 4 / mesh.Cells / mesh.Cells;
                    double[] x = [.. places.Select(p => mesh.Position(patch, i + p.X, j + p.Y).X)];
                    double* vertices = load.Vertices + mesh.Offset(patch, i, j);
                    vertices[Quarter.CornerOffset(quarter.First, mesh.Stride)] += area * (x[0] + x.Sum()) / 12;
                    vertices[Quarter.CornerOffset(quarter.Second, mesh.Stride)] += area * (x[1] + x.Sum()) / 12;
                    load.Centres[mesh.Offset(patch, i, j)] += area * (x[2] + x.Sum()) / 12;
                }
            }
        }

        return load;
    }

    private void AssertSolves(Mesh mesh)
    {
        var nodes = new ExplicitMesh(mesh);
        var plain = new PlainSystem(mesh.Coarse, mesh.Level, Source);
        int[] index = plain.IndicesOf(nodes.Nodes);
        using var solver = new PoissonSolver(mesh, team);

        PoissonSolution solution = solver.Solve(Trace(mesh, Wave), null, Tight, arena, Source);

        double[] expected = plain.Solve(Wave), reactions = plain.Reactions(expected);
        Assert.All(nodes.ValuesOf(solution.Function), (value, k) => Assert.Equal(expected[index[k]], value, 1e-9));
        Assert.All(solution.Reactions, (value, k) => Assert.Equal(reactions[index[k]], value, 1e-8));
    }

    private void AssertConverges(Mesh mesh)
    {
        var random = new Random(mesh.Level);
        using var solver = new PoissonSolver(mesh, team);
        using var own = new Arena();
        double[] noise = Trace(mesh, _ => random.NextDouble());
        Assert.InRange(solver.Solve(noise, null, new(1e-9, 1e-7, null, 99), own).Iterations, 1, 20);
    }
}
