using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Takes the cell centres out of a load, and puts them back into a solution. See <see cref="CellMatrix"/>.
/// </summary>
internal sealed unsafe class Condensation(Mesh mesh, PatchStiffness[] stiffness, Team team)
{
    /// <summary>Gives each centre's load to its cell's corners.</summary>
    public void Condense(MeshFunction load, double* condensed) =>
        team.For(mesh.Strips.Length, mesh.IsWorthSharing, strip => Condense(mesh.Strips[strip], load, condensed));

    public void RecoverCentres(MeshFunction solution, MeshFunction? load) =>
        team.For(mesh.Strips.Length, mesh.IsWorthSharing, strip => Recover(mesh.Strips[strip], solution, load));

    [MethodImpl(Simd.Kernel)]
    private void Condense(Strip strip, MeshFunction load, double* condensed)
    {
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            long row = mesh.Offset(strip.Patch, 0, j);
            new Span<double>(load.Vertices + row, mesh.Cells + 1).CopyTo(new(condensed + row, mesh.Cells + 1));
            for (int corner = 0; corner < 4; corner++)
            {
                int cellRow = j - (corner >> 1);
                double* centres = load.Centres + mesh.Offset(strip.Patch, 0, cellRow);
                double* target = condensed + row + (corner & 1);
                for (int i = 0; EqualCells(strip.Patch, i, cellRow, out int end) is CellMatrix cell;)
                {
                    for (double share = cell.CentreShares[corner]; i < end; i++)
                    {
                        target[i] += share * centres[i];
                    }
                }
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Recover(Strip strip, MeshFunction solution, MeshFunction? load)
    {
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            long row = mesh.Offset(strip.Patch, 0, j);
            double* below = solution.Vertices + row, above = below + mesh.Stride, centres = solution.Centres + row;
            double* loads = load is null ? null : load.Centres + row;
            for (int i = 0; EqualCells(strip.Patch, i, j, out int end) is CellMatrix cell;)
            {
                // The shares add up to 1; leaving the first out makes that exact.
                (double right, double up, double across) =
                    (cell.CentreShares[1], cell.CentreShares[2], cell.CentreShares[3]);
                for (; i < end; i++)
                {
                    double first = below[i];
                    centres[i] = first + ((right * (below[i + 1] - first)) + (up * (above[i] - first))
                        + (across * (above[i + 1] - first)) + (loads == null ? 0 : cell.CentreCompliance * loads[i]));
                }
            }
        }
    }

    /// <summary>
    /// The matrix of a cell, and the end of the cells in its row that share it. Null outside the patch.
    /// </summary>
    private CellMatrix? EqualCells(int patch, int i, int j, out int end)
    {
        CellKind kind = mesh.KindOf(patch, i, j);
        end = kind == CellKind.Lower ? mesh.Cells - 1 - j : kind == CellKind.Diagonal ? i + 1 : mesh.Cells;
        return stiffness[patch][kind];
    }
}
