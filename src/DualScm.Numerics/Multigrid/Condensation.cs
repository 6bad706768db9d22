using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>The right-hand side f of a solve.</summary>
/// <param name="Load">Its load vector, or null if it is constant.</param>
/// <param name="Uniform">That constant. With a load vector it is 0.</param>
internal readonly record struct Forcing(MeshFunction? Load, double Uniform)
{
    public double Uniform { get; } =
        Load is null || Uniform == 0 ? Uniform : throw new ArgumentException("The load vector must hold all of f.");
}

/// <summary>
/// Between mesh functions and the solver's grids. It takes the cell centres out of a load, and puts them back into a
/// solution. See <see cref="CellMatrix"/>.
/// </summary>
internal sealed unsafe class Condensation(Lattice lattice, Mesh mesh, Team team)
{
    private readonly Tiling tiling = lattice.Tiling;

    /// <summary>Gives each centre's load to its cell's corners, in a grid of zeros. Returns Σ |load|.</summary>
    public double Condense(MeshFunction load, Vector<double>* grid) =>
        lattice.SumOverGroups(group => new Sums(Condense(group, load, grid))).First;

    /// <summary>Overwrites all of the solution, its centres last, so that the grid may lie among them.</summary>
    public void Expand(Vector<double>* grid, Forcing forcing, MeshFunction solution)
    {
        lattice.ForGroups(group => CopyVertices(group, grid, solution));
        team.For(mesh.Strips.Length, mesh.IsWorthSharing, strip => Complete(mesh.Strips[strip], forcing, solution));
    }

    /// <summary>The shape of the cell (i, j) of n × n, and the end of the cells in its row that share it.</summary>
    [MethodImpl(Simd.Inline)]
    private ref readonly CellMatrix EqualCells(Tile tile, int n, int i, int j, out int end)
    {
        int diagonal = n - 1 - j;
        CellKind kind = i < diagonal ? CellKind.Lower : i == diagonal ? CellKind.Diagonal : CellKind.Upper;
        end = tile.Kind != CellKind.Diagonal || i > diagonal ? n : Math.Max(diagonal, i + 1);
        return ref tiling.Shapes[Tiling.ShapeOf(tile, kind)];
    }

    private long RowOf(Tile tile, int j) =>
        mesh.Offset(tile.Patch, tile.I * lattice.Cells, (tile.J * lattice.Cells) + j);

    private int CellsInRow(Tile tile, int j) => tile.IsHalf ? lattice.Cells - j : lattice.Cells;

    private int EndOf(int group) => Math.Min(tiling.Tiles.Length, (group + 1) * Tiling.Lanes);

    [MethodImpl(Simd.Kernel)]
    private double Condense(int group, MeshFunction load, Vector<double>* grid)
    {
        double size = 0;
        for (int j = 0; j <= lattice.Cells; j++)
        {
            for (int index = group * Tiling.Lanes; index < EndOf(group); index++)
            {
                Tile tile = tiling.Tiles[index];
                double* row = lattice.At(grid, index, j * lattice.Stride);
                size += j < lattice.Cells ? AddCells(tile, j, load, row) : 0;

                // A vertex that the tiles of a patch share goes to the one on its lower left.
                if (j > 0 || tile.J == 0)
                {
                    double* vertices = load.Vertices + RowOf(tile, j);
                    for (int i = tile.I == 0 ? 0 : 1, last = CellsInRow(tile, j); i <= last; i++)
                    {
                        row[i * Vector<double>.Count] += vertices[i];
                        size += Math.Abs(vertices[i]);
                    }
                }
            }
        }

        return size;
    }

    [MethodImpl(Simd.Kernel)]
    private double AddCells(Tile tile, int j, MeshFunction load, double* below)
    {
        nint step = Vector<double>.Count;
        double* above = below + (lattice.Stride * step);
        double* centres = load.Centres + RowOf(tile, j);
        double size = 0, belowNext = 0, aboveNext = 0;
        for (int i = 0, cells = CellsInRow(tile, j); i < cells;)
        {
            ref readonly CellMatrix cell = ref EqualCells(tile, lattice.Cells, i, j, out int end);
            for (; i < end; i++, below += step, above += step)
            {
                double centre = centres[i];
                *below += belowNext + (cell.Shares[0] * centre);
                *above += aboveNext + (cell.Shares[2] * centre);
                (belowNext, aboveNext) = (cell.Shares[1] * centre, cell.Shares[3] * centre);
                size += Math.Abs(centre);
            }
        }

        *below += belowNext;
        *above += aboveNext;
        return size;
    }

    /// <summary>Tiles that share a vertex write the same bits to it.</summary>
    [MethodImpl(Simd.Kernel)]
    private void CopyVertices(int group, Vector<double>* grid, MeshFunction solution)
    {
        for (int j = 0; j <= lattice.Cells; j++)
        {
            for (int index = group * Tiling.Lanes; index < EndOf(group); index++)
            {
                Tile tile = tiling.Tiles[index];
                double* from = lattice.At(grid, index, j * lattice.Stride), to = solution.Vertices + RowOf(tile, j);
                for (double* last = to + CellsInRow(tile, Math.Max(0, j - 1)); to <= last; from += Vector<double>.Count)
                {
                    *to++ = *from;
                }
            }
        }
    }

    /// <summary>Recovers the centres, and clears what is no node.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Complete(Strip strip, Forcing forcing, MeshFunction solution)
    {
        for (int j = strip.FirstRow, n = mesh.Cells; j < strip.EndRow; j++)
        {
            int cells = j < n ? mesh.CellsInRow(strip.Patch, j) : 0;
            RecoverCentres(strip.Patch, j, cells, forcing, solution);
            long end = j < n ? mesh.Offset(strip.Patch, 0, j + 1) : mesh.Offset(strip.Patch + 1, 0, 0);
            long vertex = mesh.Offset(strip.Patch, mesh.CellsInRow(strip.Patch, Math.Max(0, j - 1)) + 1, j);
            long centre = mesh.Offset(strip.Patch, cells, j);
            new Span<double>(solution.Vertices + vertex, (int)(end - vertex)).Clear();
            new Span<double>(solution.Centres + centre, (int)(end - centre)).Clear();
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void RecoverCentres(int patch, int j, int cells, Forcing forcing, MeshFunction solution)
    {
        long row = mesh.Offset(patch, 0, j);
        var whole = new Tile(patch, 0, 0, CellKind.Diagonal, IsHalf: false);
        double* below = solution.Vertices + row, above = below + mesh.Stride, centres = solution.Centres + row;
        double* loads = forcing.Load is null ? null : forcing.Load.Centres + row;
        for (int i = 0; i < cells;)
        {
            // The shares add up to 1; leaving the first out makes that exact.
            ref readonly CellMatrix cell = ref EqualCells(whole, mesh.Cells, i, j, out int end);
            (double right, double up, double across) = (cell.Shares[1], cell.Shares[2], cell.Shares[3]);
            double compliance = cell.Compliance;
            double uniform = forcing.Uniform / 3 * lattice.CellArea * (cell.LowerArea + cell.UpperArea);
            for (; i <= end - Vector<double>.Count; i += Vector<double>.Count)
            {
                Vector<double> first = Vector.Load(below + i), load = loads == null ? default : Vector.Load(loads + i);
                Vector<double> rise = (right * (Vector.Load(below + i + 1) - first))
                    + (up * (Vector.Load(above + i) - first)) + (across * (Vector.Load(above + i + 1) - first));
                (first + (rise + (compliance * (load + new Vector<double>(uniform))))).Store(centres + i);
            }

            for (; i < end; i++)
            {
                double first = below[i], load = loads == null ? 0 : loads[i];
                centres[i] = first + ((right * (below[i + 1] - first)) + (up * (above[i] - first))
                    + (across * (above[i + 1] - first)) + (compliance * (load + uniform)));
            }
        }
    }
}
