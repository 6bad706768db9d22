using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>A place in a patch's lattice of vertices. The cell (I, J) has this vertex at its lower left.</summary>
internal readonly record struct Site(int Patch, int I, int J);

/// <summary>Which of a patch's triangles a cell lies in.</summary>
internal enum CellKind
{
    Outside,
    Lower,
    Diagonal,
    Upper,
}

/// <summary>Consecutive rows of one patch: the unit of work for threads.</summary>
internal sealed record Strip(int Patch, int FirstRow, int EndRow);

/// <summary>
/// The mesh after 2·level + 1 sweeps of newest vertex bisection. Each patch is a lattice of n × n cells, n = 2^level,
/// and each cell is four triangles round its centre. No coordinates or connectivity are stored: a grid is one array
/// with a square of (n + 1)² values for each patch, so a vertex between patches has a copy in each.
/// </summary>
internal sealed class Mesh
{
    /// <summary>Zeros before a row's first vertex, which put the second, the first unknown, on a cache line.</summary>
    public const int RowPadding = 15;

    public const int RowsPerStrip = 64;

    public Mesh(CoarseMesh coarse, int level)
    {
        Coarse = coarse;
        Level = level;
        Cells = 1 << level;
        Stride = StrideOf(level);
        var strips = new List<Strip>();
        for (int patch = 0; patch < coarse.Patches.Length; patch++)
        {
            for (int row = 0; row < Cells; row += RowsPerStrip)
            {
                strips.Add(new Strip(patch, row, row + RowsPerStrip < Cells ? row + RowsPerStrip : Cells + 1));
            }
        }

        Strips = [.. strips];
        Boundary = new MeshBoundary(coarse, Cells);
        Seams = NodeSet.Seams(coarse, Cells);
    }

    public CoarseMesh Coarse { get; }

    public int Level { get; }

    /// <summary>n, the cells along a patch.</summary>
    public int Cells { get; }

    /// <summary>The distance between rows. It leaves room for a whole vector past the last vertex.</summary>
    public int Stride { get; }

    public long GridLength => GridLengthOf(Coarse, Level);

    /// <summary>They cover the rows of vertices, 0 to n.</summary>
    public Strip[] Strips { get; }

    public MeshBoundary Boundary { get; }

    /// <summary>The vertices inside the domain that lie between patches.</summary>
    public NodeSet Seams { get; }

    /// <summary>Whether a simple pass over a grid outlasts handing it to another thread.</summary>
    public bool IsWorthSharing => Level >= 7;

    /// <summary>Each patch has a row of zeros below and above, so every vertex has eight neighbours to read.</summary>
    public static long GridLengthOf(CoarseMesh coarse, int level) =>
        coarse.Patches.Length * ((1L << level) + 3) * StrideOf(level);

    public long Offset(int patch, int i, int j) => (((patch * (Cells + 3L)) + j + 1) * Stride) + RowPadding + i;

    public long Offset(Site site) => Offset(site.Patch, site.I, site.J);

    public CellKind KindOf(int patch, int i, int j) => (i + j - (Cells - 1)) switch
    {
        _ when i < 0 || j < 0 || i >= Cells || j >= Cells => CellKind.Outside,
        < 0 => CellKind.Lower,
        0 => CellKind.Diagonal,
        _ => Coarse.Patches[patch].Upper is null ? CellKind.Outside : CellKind.Upper,
    };

    /// <summary>The cells in a row of a patch, which is also the index of the row's last vertex.</summary>
    public int CellsInRow(int patch, int j) => Coarse.Patches[patch].Upper is null ? Cells - j : Cells;

    /// <summary>The mean area of a cell, were the patch a whole square of them.</summary>
    public double CellArea(int patch) => Coarse.Patches[patch].Area / Cells / Cells;

    public Point Position(int patch, double i, double j) => Coarse.Patches[patch].At(i / Cells, j / Cells);

    private static int StrideOf(int level) => Math.Max(1 << level, 16) + 32;
}
