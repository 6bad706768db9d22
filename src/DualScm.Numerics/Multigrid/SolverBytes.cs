using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Multigrid;

/// <summary>Predicts the memory of a <see cref="PoissonSolver"/> from the coarse mesh alone.</summary>
internal static class SolverBytes
{
    public static long Of(CoarseMesh coarse, int level, bool hasLoad)
    {
        int tileLevel = Tiling.LevelFor(coarse, level);
        long across = 1L << tileLevel, tiles = Tiling.Lanes, lined = 0;
        foreach (Patch patch in coarse.Patches)
        {
            long count = patch.Upper is null ? across * (across + 1) / 2 : across * across;
            tiles += count;
            lined += IsStretched(patch.Lower) || (patch.Upper is Frame upper && IsStretched(upper)) ? count : 0;
        }

        // A tile has its cells in lanes and its neighbours, and its share of the coarsest matrix and its factor.
        long cells = CellLanes<double>.BytesPerTile + (2 * CellLanes<float>.BytesPerTile);
        long bytes = (tiles * (cells + 500 + (30 * (long)Math.Log2(tiles)))) + (coarse.Patches.Length * 400L);
        lined += lined > 0 ? Tiling.Lanes : 0;
        for (int n = 1; n <= 1 << (level - tileLevel); n *= 2)
        {
            // A vertex has a double and three floats, and on a line two more. A slot has a double and three floats.
            const int Vertex = 20, OnLine = 8, Slot = 20, LineEnd = 100;
            bytes += Lattice.PitchOf(n) * ((tiles * (Vertex + (hasLoad ? sizeof(double) : 0))) + (lined * OnLine));
            bytes += 4 * n * ((tiles * (Slot + (lined > 0 ? sizeof(int) : 0))) + (n > 1 ? lined * LineEnd : 0));
        }

        return bytes;
    }

    private static bool IsStretched(Frame frame) => CellBound.LinesOf(new CellMatrix(frame, frame)) != 0;
}
