using System.Numerics;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// The cells of all tiles in SIMD lanes, which serve all levels. A <i>plane</i> is the tiles in one vector: a group of
/// floats, or half a group of doubles. Each plane has an entry for every <see cref="CellKind"/>.
/// </summary>
internal sealed unsafe class CellLanes<T>
    where T : unmanaged
{
    private const int Kinds = 4;

    private readonly Vector<T>* byLink, byCorner;

    private CellLanes(Tiling tiling, Arena arena)
    {
        long planes = (long)tiling.Groups * Tiling.Lanes / Vector<T>.Count;
        byLink = arena.Allocate<Vector<T>>(planes * Kinds * Link.Count);
        byCorner = arena.Allocate<Vector<T>>(planes * Kinds * 4);
    }

    public static int BytesPerTile => Kinds * (Link.Count + 4) * sizeof(T);

    /// <summary>The weights of the links, and the centre's shares of the corners.</summary>
    public static CellLanes<T> OfStiffness(Tiling tiling, Arena arena)
    {
        var lanes = new CellLanes<T>(tiling, arena);
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            for (CellKind kind = CellKind.Lower; kind <= CellKind.Upper; kind++)
            {
                ref readonly CellMatrix cell = ref tiling.Shapes[Tiling.ShapeOf(tiling.Tiles[tile], kind)];
                lanes.Set(tile, kind, cell.Weights, cell.Shares);
            }
        }

        return lanes;
    }

    /// <summary>The smoother's couplings on the links, and its masses at the corners.</summary>
    public static CellLanes<T> OfBounds(Tiling tiling, Arena arena)
    {
        var lanes = new CellLanes<T>(tiling, arena);
        (int latest, CellBound bound) = (-1, default);
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            for (CellKind kind = CellKind.Lower; kind <= CellKind.Upper; kind++)
            {
                int shape = Tiling.ShapeOf(tiling.Tiles[tile], kind);
                (latest, bound) = (shape, shape == latest ? bound : tiling.BoundOf(shape));
                lanes.Set(tile, kind, bound.Couplings, bound.Masses);
            }
        }

        return lanes;
    }

    /// <summary>A plane's values by kind and <see cref="Link"/>.</summary>
    public Vector<T>* Links(int plane) => byLink + ((long)plane * Kinds * Link.Count);

    /// <summary>A plane's values by kind and corner.</summary>
    public Vector<T>* Corners(int plane) => byCorner + ((long)plane * Kinds * 4);

    private static void Set(Vector<T>* target, int lane, ReadOnlySpan<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (typeof(T) == typeof(float))
            {
                ((float*)(target + index))[lane] = (float)values[index];
            }
            else
            {
                ((double*)(target + index))[lane] = values[index];
            }
        }
    }

    private void Set(int tile, CellKind kind, ReadOnlySpan<double> links, ReadOnlySpan<double> corners)
    {
        (int plane, int lane) = Math.DivRem(tile, Vector<T>.Count);
        Set(Links(plane) + ((int)kind * Link.Count), lane, links);
        Set(Corners(plane) + ((int)kind * 4), lane, corners);
    }
}
