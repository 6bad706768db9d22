using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Multigrid;

/// <summary>Predicts the memory of a <see cref="PoissonSolver"/> from the coarse mesh alone.</summary>
internal static class SolverBytes
{
    public static long Of(CoarseMesh coarse, int level, bool hasLoad)
    {
        int tileLevel = Tiling.LevelFor(coarse, level), cells = 1 << (level - tileLevel);
        long across = 1L << tileLevel, tiles = Tiling.CountTiles(coarse, tileLevel) + Tiling.Lanes - 1, lined = 0;
        double threshold = Tiling.LineThresholdOf(coarse);
        bool HasLines(Frame frame) => CellBound.LinesOf(new CellMatrix(frame, frame), threshold) != 0;
        foreach (Patch patch in coarse.Patches)
        {
            long half = across * (across + 1) / 2;
            lined += HasLines(patch.Lower) ? half : 0;
            lined += patch.Upper is Frame upper && HasLines(upper) ? half : 0;
        }

        // A tile has its cells in lanes and its neighbours, and its share of the coarsest matrix and its factor.
        long lanes = CellLanes<double>.BytesPerTile + (2 * CellLanes<float>.BytesPerTile) + GridLoad.BytesPerTile;
        long bytes = (tiles * (lanes + 500 + (30 * (long)Math.Log2(tiles)))) + (coarse.Patches.Length * 400L);
        lined = lined > 0 ? Math.Min(tiles, lined + Tiling.Lanes) : 0;
        for (int n = 1; n <= cells; n *= 2)
        {
            // A vertex on a line has two more floats. The seams have their tables, and the lines' ends their matrix.
            const int OnLine = 8, Seams = 200, LineEnd = 100;
            bytes += Lattice.PitchOf(n) * ((hasLoad ? tiles * sizeof(double) : 0) + (lined * OnLine));
            bytes += n > 1 && lined > 0 ? 4 * n * ((tiles * 2 * sizeof(int)) + (lined * LineEnd)) : 0;
            bytes += tiles * Seams;
        }

        return bytes + OfGrids(tiles, cells);
    }

    /// <summary>
    /// A vertex has a double and three floats, and so has a slot of a rim. The finest level keeps all but one float of
    /// a vertex in the solution's memory.
    /// </summary>
    public static long OfGrids(long tiles, int cells, int perVertex = 4) => cells == 0
        ? 0
        : (tiles * ((perVertex * Lattice.PitchOf(cells)) + (20 * 4 * cells))) + OfGrids(tiles, cells / 2, 20);
}
