using System.Numerics;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>The cell (I, J) of a patch on the level of the <see cref="Tiling"/>.</summary>
/// <param name="Patch">The patch.</param>
/// <param name="I">The column.</param>
/// <param name="J">The row.</param>
/// <param name="Kind">Where it lies in the patch. Only a diagonal tile has cells of more than one shape.</param>
/// <param name="IsHalf">Whether its diagonal is on the boundary.</param>
internal readonly record struct Tile(int Patch, int I, int J, CellKind Kind, bool IsHalf);

/// <summary>
/// The solver's view of a mesh: the cells of a low level, each of which is a small lattice on the levels above. Every
/// SIMD lane works on a tile of its own, so rows need no masks and loads are aligned, and a thousand small patches
/// cost what three large ones do. The tiles in one vector of floats are a <i>group</i>.
/// </summary>
internal sealed class Tiling
{
    /// <summary>Tiles have at most 2⁷ × 2⁷ cells, so that a group stays in the cache.</summary>
    private const int MostRefinements = 7;

    /// <summary>With as many tiles as this many triangles make, few lanes are idle.</summary>
    private const int FewestTriangles = 96;

    private readonly CellMatrix[] cells;
    private readonly int[] lines;

    public Tiling(Mesh mesh)
    {
        Coarse = mesh.Coarse;
        Numbers = mesh.Numbers;
        Level = LevelFor(Coarse, mesh.Level);
        double threshold = LineThresholdOf(Coarse);
        FirstShape = threshold == CellBound.Stretched ? CycleShape.Usual : CycleShape.Thorough;
        cells = new CellMatrix[3 * Coarse.Patches.Length];
        lines = new int[cells.Length];
        for (int patch = 0; patch < Coarse.Patches.Length; patch++)
        {
            (Frame lower, Frame? upper) = (Coarse.Patches[patch].Lower, Coarse.Patches[patch].Upper);
            int first = 3 * patch;
            cells[first] = new CellMatrix(lower, lower);
            cells[first + 1] = new CellMatrix(lower, upper);
            cells[first + 2] = upper is null ? default : new CellMatrix(upper, upper);
            lines[first] = CellBound.LinesOf(cells[first], threshold);
            lines[first + 2] = CellBound.LinesOf(cells[first + 2], threshold);
            lines[first + 1] = CellBound.LinesBetween(lines[first], lines[first + 2]);
        }

        Tiles = Cut(out int uniform, out int withoutLines);
        Groups = (Tiles.Length + Lanes - 1) / Lanes;
        UniformGroups = uniform == Tiles.Length ? Groups : uniform / Lanes;
        FirstGroupWithLines = withoutLines == Tiles.Length ? Groups : withoutLines / Lanes;
        Corners = new int[4 * Tiles.Length];
        for (int index = 0; index < Corners.Length; index++)
        {
            (Tile tile, int corner) = (Tiles[index / 4], index % 4);
            Corners[index] = Numbers.Of(Level, tile.Patch, tile.I + (corner & 1), tile.J + (corner >> 1));
        }

        FirstInnerCorner = Numbers.FirstNodeOf(Coarse.Boundary.Length, Level);
        InnerCorners = Numbers.Count(Level) - FirstInnerCorner;
        Partners = SidePairs.Match(Corners, Numbers.Count(Level));
    }

    public static int Lanes => Vector<float>.Count;

    public CoarseMesh Coarse { get; }

    public VertexNumbers Numbers { get; }

    public int Level { get; }

    /// <summary>The cycle that a solve starts with.</summary>
    public CycleShape FirstShape { get; }

    /// <summary>Parallelograms come first and tiles with lines last, so that most groups take the fast ways.</summary>
    public Tile[] Tiles { get; }

    public int Groups { get; }

    /// <summary>In the groups before this one, all cells of a tile are alike.</summary>
    public int UniformGroups { get; }

    public int FirstGroupWithLines { get; }

    /// <summary>By 4 · tile + corner: its number among the vertices of <see cref="Level"/>.</summary>
    public int[] Corners { get; }

    /// <summary>Corners with a lower number are on the boundary.</summary>
    public int FirstInnerCorner { get; }

    public int InnerCorners { get; }

    /// <summary>By 4 · tile + side: the side of another tile that it meets, or −1.</summary>
    public int[] Partners { get; }

    /// <summary>The level whose cells are the tiles. It is below the mesh's own, if there is one below.</summary>
    public static int LevelFor(CoarseMesh coarse, int meshLevel)
    {
        int level = Math.Max(0, meshLevel - MostRefinements);
        while (level < meshLevel - 1 && (long)coarse.Triangles.Length << (2 * level) < FewestTriangles)
        {
            level++;
        }

        return level;
    }

    /// <summary>
    /// Lines make a cell's smoothing five times as dear. Unless it is slender, twice the steps serve it as well, but
    /// all cells must take those. So they are cheaper once a fifth of the mesh is merely stretched.
    /// </summary>
    public static double LineThresholdOf(CoarseMesh coarse)
    {
        static int MerelyStretched(Frame? frame) => frame is not null && new CellMatrix(frame, frame) is var cell
            && CellBound.LinesOf(cell, CellBound.Stretched) != 0
            && CellBound.LinesOf(cell, CellBound.Slender) == 0 ? 1 : 0;
        int count = 0;
        foreach (Patch patch in coarse.Patches)
        {
            count += MerelyStretched(patch.Lower) + MerelyStretched(patch.Upper);
        }

        return 5 * count > coarse.Triangles.Length ? CellBound.Slender : CellBound.Stretched;
    }

    /// <summary>A whole patch has n² tiles, and a half one n (n + 1) / 2.</summary>
    public static long CountTiles(CoarseMesh coarse, int level)
    {
        long n = 1L << level, halves = (2 * coarse.Patches.Length) - coarse.Triangles.Length;
        return ((coarse.Triangles.Length * n * n) + (halves * n)) / 2;
    }

    /// <summary>The shapes of cell: three for each patch.</summary>
    public ReadOnlySpan<CellMatrix> Shapes => cells;

    /// <summary>Which of the <see cref="Shapes"/> the cells of a kind in a tile have.</summary>
    public static int ShapeOf(Tile tile, CellKind kind) =>
        (3 * tile.Patch) + (int)(tile.Kind == CellKind.Diagonal ? kind : tile.Kind) - (int)CellKind.Lower;

    public CellBound BoundOf(int shape) => cells[shape].LowerArea == 0 ? default : new(cells[shape], lines[shape]);

    /// <summary>The area that a tile covers.</summary>
    public double AreaOf(Tile tile)
    {
        ref readonly CellMatrix cell = ref cells[ShapeOf(tile, CellKind.Diagonal)];
        return (cell.LowerArea + cell.UpperArea) / (1L << (2 * Level));
    }

    private Tile[] Cut(out int uniform, out int withoutLines)
    {
        int n = 1 << Level;
        var tiles = new Tile[CountTiles(Coarse, Level)];
        int[] ranks = new int[tiles.Length], starts = new int[4];
        int count = 0;
        for (int patch = 0; patch < Coarse.Patches.Length; patch++)
        {
            (Frame lower, Frame? upper) = (Coarse.Patches[patch].Lower, Coarse.Patches[patch].Upper);
            bool isParallelogram = upper is not null && lower.AlongS == upper.AlongS && lower.AlongT == upper.AlongT;
            for (int j = 0; j < n; j++)
            {
                for (int i = 0; i < (upper is null ? n - j : n); i++)
                {
                    CellKind kind = Mesh.KindInSquare(n, i, j);
                    var tile = new Tile(patch, i, j, kind, upper is null && kind == CellKind.Diagonal);
                    bool hasLines = (lines[ShapeOf(tile, CellKind.Lower)] | lines[ShapeOf(tile, CellKind.Upper)]) != 0;
                    ranks[count] = hasLines ? 2 : isParallelogram || kind != CellKind.Diagonal ? 0 : 1;
                    starts[ranks[count] + 1]++;
                    tiles[count++] = tile;
                }
            }
        }

        (uniform, withoutLines) = (starts[1], starts[2] += starts[1]);
        var sorted = new Tile[count];
        for (int index = 0; index < count; index++)
        {
            sorted[starts[ranks[index]]++] = tiles[index];
        }

        return sorted;
    }
}
