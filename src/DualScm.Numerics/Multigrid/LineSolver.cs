using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Solves with the smoother's tridiagonal M on all columns of a stretched patch at once, a row of SIMD lanes at a time.
/// A column includes the seam vertices at its ends, which a needle binds as tightly as its own.
/// </summary>
internal sealed unsafe class LineSolver
{
    private const int ColumnsPerItem = 1024;

    private readonly Mesh mesh;

    /// <summary>The offset in a grid of the padding before the patch's first row.</summary>
    private readonly long start;

    // M = L D Lᵀ. Both are zero at a vertex that is no unknown of these lines.
    private readonly float* multipliers;
    private readonly float* inversePivots;

    public LineSolver(Unknowns unknowns, int patch, Arena arena)
    {
        mesh = unknowns.Mesh;
        start = mesh.Offset(patch, -Mesh.RowPadding, 0);
        multipliers = arena.Allocate<float>((mesh.Cells + 2L) * mesh.Stride);
        inversePivots = arena.Allocate<float>((mesh.Cells + 2L) * mesh.Stride);
        Factor(unknowns, patch);
    }

    /// <summary>Turns the residual in <paramref name="next"/> into u + damping · M⁻¹ residual.</summary>
    public void FinishStep(float* u, float damping, float* next, Team team)
    {
        int items = Math.Max(1, mesh.Stride / ColumnsPerItem);
        team.For(items, mesh.IsWorthSharing, item =>
        {
            int first = item * ColumnsPerItem;
            Solve(first, item == items - 1 ? mesh.Stride - first : ColumnsPerItem, u + start, damping, next + start);
        });
    }

    [MethodImpl(Simd.Kernel)]
    private void Solve(int firstColumn, int columns, float* u, float damping, float* next)
    {
        long stride = mesh.Stride, top = firstColumn + (mesh.Cells * stride);
        for (long row = firstColumn + stride; row <= top; row += stride)
        {
            for (long k = row; k < row + columns; k += Vector<float>.Count)
            {
                Simd.MulAdd(Vector.Load(multipliers + k), Vector.Load(next + k - stride), Vector.Load(next + k))
                    .Store(next + k);
            }
        }

        float* fromAbove = stackalloc float[columns];
        for (long row = top; row >= 0; row -= stride)
        {
            for (int column = 0; column < columns; column += Vector<float>.Count)
            {
                long k = row + column;
                Vector<float> solved = Simd.MulAdd(
                    Vector.Load(inversePivots + k), Vector.Load(next + k), Vector.Load(fromAbove + column));
                (Vector.Load(multipliers + k) * solved).Store(fromAbove + column);
                Simd.MulAdd(new Vector<float>(damping), solved, Vector.Load(u + k)).Store(next + k);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Factor(Unknowns unknowns, int patch)
    {
        var seamsByRow = new List<SeamCopy[]>?[mesh.Cells + 1];
        foreach (SeamCopy[] copies in unknowns.Seams)
        {
            if (copies[0].Site.Patch == patch)
            {
                (seamsByRow[copies[0].Site.J] ??= []).Add(copies);
            }
        }

        // The recurrence runs in double precision: in a needle the pivot exceeds the coupling by little.
        double[] latest = new double[mesh.Cells + 1];
        void Eliminate(int i, long offset, double diagonal, double couplingBelow)
        {
            long k = offset - start;
            double multiplier = k >= mesh.Stride && inversePivots[k - mesh.Stride] != 0 ? couplingBelow * latest[i] : 0;
            latest[i] = 1 / (diagonal - (multiplier * couplingBelow));
            multipliers[k] = (float)multiplier;
            inversePivots[k] = (float)latest[i];
        }

        for (int strip = 0; strip < mesh.Strips.Length; strip++)
        {
            (int stripPatch, int firstRow, int endRow) = mesh.Strips[strip];
            Run[] runs = unknowns.Runs[strip];
            for (int j = firstRow, index = 0; stripPatch == patch && j < endRow; j++)
            {
                foreach (SeamCopy[] copies in seamsByRow[j] ?? [])
                {
                    double diagonal = copies.Sum(copy => Diagonal(copy.Stencil));
                    Eliminate(copies[0].Site.I, copies[0].Offset, diagonal, copies[0].Stencil.CouplingBelow);
                }

                for (; index < runs.Length && runs[index].Start.J == j; index++)
                {
                    (Site first, long offset, int length, Stencil stencil) = runs[index];
                    for (int step = 0; step < length; step++)
                    {
                        Eliminate(first.I + step, offset + step, Diagonal(stencil), stencil.CouplingBelow);
                    }
                }
            }
        }
    }

    private static double Diagonal(Stencil stencil) => stencil.Mass + stencil.CouplingBelow + stencil.CouplingAbove;
}
