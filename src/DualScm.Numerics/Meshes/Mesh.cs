using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>Which of a patch's triangles a cell lies in.</summary>
internal enum CellKind : byte
{
    Outside,
    Lower,
    Diagonal,
    Upper,
}

/// <summary>Consecutive rows of one patch: the unit of work for threads.</summary>
internal readonly record struct Strip(int Patch, int FirstRow, int EndRow);

/// <summary>
/// The mesh after 2·level + 1 sweeps of newest vertex bisection. Each patch is a lattice of n × n cells, n = 2^level,
/// and each cell is four triangles round its centre. No coordinates or connectivity are stored: a grid is one array
/// with a square of (n + 1)² values for each patch, so a vertex between patches has a copy in each. The cell (i, j) has
/// the vertex (i, j) at its lower left.
/// </summary>
internal sealed class Mesh
{
    public const int RowsPerStrip = 64;

    private readonly long patchLength;

    public Mesh(CoarseMesh coarse, int level)
        : this(coarse, level, new VertexNumbers(coarse))
    {
    }

    private Mesh(CoarseMesh coarse, int level, VertexNumbers numbers)
    {
        (Coarse, Level, Numbers) = (coarse, level, numbers);
        Cells = 1 << level;
        Stride = Cells + 1;
        patchLength = PatchLengthOf(level);
        Boundary = new MeshBoundary(coarse, level, numbers);
    }

    public CoarseMesh Coarse { get; }

    public int Level { get; }

    /// <summary>n, the cells along a patch.</summary>
    public int Cells { get; }

    /// <summary>The distance between rows. A vector that passes a row's end stays within the patch.</summary>
    public int Stride { get; }

    public long GridLength => GridLengthOf(Coarse, Level);

    /// <summary>They cover the rows of vertices, 0 to n.</summary>
    public Strip[] Strips => field ??= CutIntoStrips();

    public MeshBoundary Boundary { get; }

    public VertexNumbers Numbers { get; }

    /// <summary>The mesh one level down, which level 0 does not have.</summary>
    public Mesh Coarser => field ??= Level > 0
        ? new Mesh(Coarse, Level - 1, Numbers)
        : throw new InvalidOperationException("Level 0 is the coarsest.");

    /// <summary>Whether a simple pass over a grid outlasts handing it to another thread.</summary>
    public bool IsWorthSharing => Level >= 4 && GridLength >= 1 << 15;

    public static long GridLengthOf(CoarseMesh coarse, int level) => coarse.Patches.Length * PatchLengthOf(level);

    /// <summary>The kind of a cell in a whole square of n × n.</summary>
    public static CellKind KindInSquare(int n, int i, int j) => (i + j - (n - 1)) switch
    {
        _ when i < 0 || j < 0 || i >= n || j >= n => CellKind.Outside,
        < 0 => CellKind.Lower,
        0 => CellKind.Diagonal,
        _ => CellKind.Upper,
    };

    public long Offset(int patch, int i, int j) => (patch * patchLength) + ((long)j * Stride) + i;

    public CellKind KindOf(int patch, int i, int j) =>
        i + j >= Cells && Coarse.Patches[patch].Upper is null ? CellKind.Outside : KindInSquare(Cells, i, j);

    /// <summary>The cells in a row of a patch, which is also the index of the row's last vertex.</summary>
    public int CellsInRow(int patch, int j) => Coarse.Patches[patch].Upper is null ? Cells - j : Cells;

    /// <summary>The mean area of a cell, were the patch a whole square of them.</summary>
    public double CellArea(int patch) => Coarse.Patches[patch].Area / Cells / Cells;

    public Point Position(int patch, double i, double j) => Coarse.Patches[patch].At(i / Cells, j / Cells);

    private static long PatchLengthOf(int level) => (((1L << level) + 1) * ((1L << level) + 1)) + Simd.MaxDoubles;

    private Strip[] CutIntoStrips()
    {
        int perPatch = Math.Max(1, Cells / RowsPerStrip);
        var strips = new Strip[Coarse.Patches.Length * perPatch];
        for (int index = 0; index < strips.Length; index++)
        {
            int row = index % perPatch * RowsPerStrip, end = row + RowsPerStrip;
            strips[index] = new Strip(index / perPatch, row, end < Cells ? end : Cells + 1);
        }

        return strips;
    }
}
