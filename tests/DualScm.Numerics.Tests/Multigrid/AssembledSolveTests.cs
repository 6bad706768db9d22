using DualScm.Numerics.Tests.Support;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Multigrid;

public sealed class AssembledSolveTests
{
    [Theory]
    [InlineData(3, 4)]
    [InlineData(100, 3)]
    [InlineData(225.1, 3)]
    [InlineData(240, 3)]
    [InlineData(270, 3)]
    [InlineData(270.5, 3)]
    [InlineData(355, 3)]
    [InlineData(355, 0)]
    public void Multigrid_agrees_with_a_plain_assembled_solve(double degrees, int level)
    {
        NodalSolution solution =
            SolveAtNodes(At(degrees, level, Datum.FromFunctions(u: p => Power(p, -0.4), f: _ => 7)));
        var plain = PlainMesh.OfSector(degrees, level);
        int[] plainIndex = [.. solution.Nodes.Select(plain.IndexOf)];

        double[] expected = plain.Solve(node => solution.Y[Array.IndexOf(plainIndex, node)], source: 7);

        Assert.All(solution.Y, (value, node) => Assert.Equal(expected[plainIndex[node]], value, 1e-8));
    }
}
