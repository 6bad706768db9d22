using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// A load on the solver's vertices. A constant source loads all vertices of a <see cref="Run"/> alike, so it needs no
/// grid, and serves every level.
/// </summary>
internal sealed unsafe class GridLoad(Vector<double>* grid)
{
    public const int BytesPerTile = PerPlane * sizeof(double);

    private const int PerPlane = 4 * 4;

    /// <summary>By plane, <see cref="CellKind"/> and corner: what a cell of level 0 has of a constant source.</summary>
    private Vector<double>* byCorner;

    /// <summary>Null for a constant source.</summary>
    public Vector<double>* Grid => grid;

    /// <summary>
    /// Each of a half cell's two triangles gives a third of its load to each of its nodes, and the centre passes its
    /// own on to the corners.
    /// </summary>
    public static GridLoad OfConstant(double source, Tiling tiling, Arena arena)
    {
        var load = new GridLoad(null);
        if (source == 0)
        {
            return load;
        }

        load.byCorner = arena.Allocate<Vector<double>>(2L * tiling.Groups * PerPlane);
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            for (CellKind kind = CellKind.Lower; kind <= CellKind.Upper; kind++)
            {
                ref readonly CellMatrix cell = ref tiling.Shapes[Tiling.ShapeOf(tiling.Tiles[tile], kind)];
                double both = cell.LowerArea + cell.UpperArea;
                for (int corner = 0; corner < 4; corner++)
                {
                    double own = corner == 0 ? 2 * cell.LowerArea : corner == 3 ? 2 * cell.UpperArea : both;
                    *Lattice.At(load.byCorner, PerPlane, tile, (4 * (int)kind) + corner) =
                        source / 6 * (own + (2 * both * cell.Shares[corner]));
                }
            }
        }

        return load;
    }

    /// <summary>The constant source's load on each vertex of a run.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector<double> ConstantOn(Lattice lattice, int plane, in Run run) =>
        byCorner == null ? default : lattice.CellArea * run.SumOf(byCorner + ((long)plane * PerPlane));
}
