using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Solves exactly on the level where each tile is one cell.</summary>
internal sealed unsafe class CoarsestSolver
{
    private readonly Lattice lattice;
    private readonly SparseCholesky system;
    private readonly double[] values;

    public CoarsestSolver(Lattice lattice, Arena arena)
    {
        this.lattice = lattice;
        Tiling tiling = lattice.Tiling;
        var network = new Network(tiling.InnerCorners);
        int Unknown(int copy) => Math.Max(Network.Ground, tiling.Corners[copy] - tiling.FirstInnerCorner);
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            ref readonly CellMatrix cell = ref tiling.Shapes[Tiling.ShapeOf(tiling.Tiles[tile], CellKind.Diagonal)];
            for (int link = 0; link < Link.Count; link++)
            {
                (int first, int last) = Link.CornersOf(link);
                network.Connect(Unknown((4 * tile) + first), Unknown((4 * tile) + last), cell.Weights[link]);
            }
        }

        var positions = new Point[network.Count];
        double size = 1.0 / (1 << tiling.Level);
        for (int copy = 0; copy < tiling.Corners.Length; copy++)
        {
            if (Unknown(copy) != Network.Ground)
            {
                Tile tile = tiling.Tiles[copy / 4];
                positions[Unknown(copy)] = tiling.Coarse.Patches[tile.Patch]
                    .At(size * (tile.I + (copy & 1)), size * (tile.J + ((copy >> 1) & 1)));
            }
        }

        system = new SparseCholesky(network, arena, positions);
        values = new double[network.Count];
    }

    [MethodImpl(Simd.Kernel)]
    public void Solve(Vector<float>* residual, Vector<float>* correction)
    {
        (int[] corners, int first) = (lattice.Tiling.Corners, lattice.Tiling.FirstInnerCorner);
        Array.Clear(values);
        for (int copy = 0; copy < corners.Length; copy++)
        {
            if (corners[copy] >= first)
            {
                values[corners[copy] - first] += *lattice.At(residual, copy >> 2, copy & 3);
            }
        }

        system.Solve(values);
        for (int copy = 0; copy < corners.Length; copy++)
        {
            if (corners[copy] >= first)
            {
                *lattice.At(correction, copy >> 2, copy & 3) = (float)values[corners[copy] - first];
            }
        }
    }
}
