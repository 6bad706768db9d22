using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Method;
using DualScm.Numerics.Multigrid;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Method;

public sealed class LongWayTests
{
    [Theory]
    [InlineData(270, "paper")]
    [InlineData(355, "paper")]
    [InlineData(181, "paper")]
    [InlineData(315, "source")]
    [InlineData(225.1, "source")]
    [InlineData(290, "line load")]
    public void The_shortcut_agrees_with_the_papers_way_through_phi(double degrees, string name)
    {
        Problem problem = At(degrees, 3, name == "paper" ? Datum.Paper : name == "source" ? WithSource : LineLoad);
        var options = new SolverOptions { Tightening = 1e-6 };
        Outcome shortcut = Solve(problem, FluxRule.Graded(0.5), options);

        using var team = new Team(1, Token);
        using var space = new Discretization(problem, options, team);
        using var arena = new Arena();
        FieldSolution fields = DualSingularComplement.SolveOn(space, FluxRule.Exact);
        double beta = shortcut.Beta!.Value;
        PoissonSolution phi = new DualPotential(space, fields.Duals[0], beta).Regular;
        var load = new MeshFunction(space.Mesh, arena);
        double sourceOnPrimal = space.Data.AssembleSource(load, team)[0];

        // α_h = [(B_h u^h, p_h) − (∇B_h u^h, ∇φ̃_h) − β_h Q + (f, φ_h)] / ‖p_h‖²
        double alpha = (-phi.ReactionOn(fields.Trace) - (beta * shortcut.Flux!.Value)
            + load.ApplyTo(phi.Function) + (beta * sourceOnPrimal)) / (Math.PI * beta);
        Assert.Equal(shortcut.Delta!.Value, alpha - shortcut.Gamma!.Value, 1e-11);
    }

    [Fact]
    public void The_nodal_functions_fit_together()
    {
        NodalSolution solution = SolveAtNodes(At(300, 5));
        int boundaryNodes = 10 * 32;
        Assert.Equal(default, solution.Nodes[0]);
        Assert.True(double.IsNaN(solution.Exact![0]));
        Assert.Equal((0, solution.Y[0]), (solution.P![0], solution.Z![0]));

        // p and φ vanish on the boundary and are positive inside, by the maximum principle.
        Assert.All(
            solution.P.Take(boundaryNodes).Concat(solution.Phi!.Take(boundaryNodes)),
            value => Assert.Equal(0, value, 1e-13));
        Assert.All(
            solution.P.Skip(boundaryNodes).Concat(solution.Phi!.Skip(boundaryNodes)), value => Assert.True(value > 0));

        // Away from the corner the correction removes the pollution.
        int far = solution.Nodes.ToList().IndexOf(new Point(-0.5, 0.5));
        Assert.InRange(
            Math.Abs(solution.Z[far] - solution.Exact[far]), 0, 0.01 * Math.Abs(solution.Y[far] - solution.Exact[far]));
    }
}
