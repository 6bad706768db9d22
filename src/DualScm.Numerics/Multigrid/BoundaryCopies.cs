using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>Where the tiles of one level hold the boundary nodes.</summary>
internal sealed unsafe class BoundaryCopies
{
    private readonly Lattice lattice;

    /// <summary>For each copy: its tile, its vertex there, and its node.</summary>
    private readonly List<int> tiles = [], vertices = [], nodes = [];

    public BoundaryCopies(Lattice lattice)
    {
        this.lattice = lattice;
        Tiling tiling = lattice.Tiling;
        int n = lattice.Cells;
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            bool isHalf = tiling.Tiles[tile].IsHalf;
            for (int corner = 0; corner < (isHalf ? 3 : 4); corner++)
            {
                if (tiling.Corners[(4 * tile) + corner] < tiling.FirstInnerCorner)
                {
                    Add(tile, n * (corner & 1), n * (corner >> 1));
                }
            }

            for (int side = 0; side < 4; side += isHalf ? 2 : 1)
            {
                for (int step = 1; step < n && tiling.Partners[(4 * tile) + side] < 0; step++)
                {
                    Add(tile, side < 2 ? step : n * (side & 1), side < 2 ? n * side : step);
                }
            }

            // Along a diagonal, the centres of half cells take turns with the vertices.
            for (int step = 1; step < 2 * n && isHalf; step++)
            {
                Add(tile, (step + 1) / 2, n - (step / 2));
            }
        }
    }

    public void Set(Vector<double>* u, double[] trace)
    {
        for (int copy = 0; copy < nodes.Count; copy++)
        {
            *lattice.At(u, tiles[copy], vertices[copy]) = trace[nodes[copy]];
        }
    }

    /// <summary>A u − load at each of the boundary's nodes.</summary>
    [MethodImpl(Simd.Kernel)]
    public double[] Reactions(int count, CellLanes<double> stiffness, Vector<double>* u, GridLoad load)
    {
        int n = lattice.Cells;
        double[] reactions = new double[count];
        for (int copy = 0; copy < nodes.Count; copy++)
        {
            (int plane, int lane) = Math.DivRem(tiles[copy], Vector<double>.Count);
            var run = new Run(n, vertices[copy] % (n + 1), vertices[copy] / (n + 1), 1, isUniform: false);
            Vector<double> own =
                load.Grid == null ? load.ConstantOn(lattice, plane, run) : lattice.Plane(load.Grid, plane)[run.Start];
            var stencil = new Stencil<double>(stiffness.Links(plane), run);
            reactions[nodes[copy]] -= Simd.Lane(stencil.Defect(own, lattice.Plane(u, plane) + run.Start, n + 1), lane);
        }

        return reactions;
    }

    private void Add(int index, int i, int j)
    {
        (Tile tile, int n) = (lattice.Tiling.Tiles[index], lattice.Cells);
        tiles.Add(index);
        vertices.Add((j * lattice.Stride) + i);
        nodes.Add(lattice.Tiling.Numbers.Of(lattice.Level, tile.Patch, (tile.I * n) + i, (tile.J * n) + j));
    }
}
