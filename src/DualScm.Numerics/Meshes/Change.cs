using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// A P1 function less one from the level below, which is a P1 function here too. It holds one square of cells at a
/// time, which stays in the cache, where the whole difference would take as much new memory as a solution.
/// </summary>
internal sealed unsafe class Change
{
    private readonly MeshFunction fine, coarse;
    private readonly double* vertices, centres;

    public Change(MeshFunction fine, MeshFunction coarse, Arena arena)
    {
        (this.fine, this.coarse) = (fine, coarse);
        long length = (Math.Min(Mesh.RowsPerStrip, fine.Mesh.Cells) + 1L) * fine.Mesh.Stride;
        vertices = arena.Allocate<double>(length + Simd.MaxDoubles);
        centres = arena.Allocate<double>(length + Simd.MaxDoubles);
    }

    /// <summary>The difference, on just the size × size cells from (i, j) on, and until the next call.</summary>
    public NodalValues On(int patch, int i, int j, int size)
    {
        (Mesh mesh, Mesh below) = (fine.Mesh, coarse.Mesh);
        long first = mesh.Offset(patch, i, j);
        for (int row = 0; row <= size; row++)
        {
            long lower = below.Offset(patch, i / 2, (j + row) / 2), upper = lower + ((row & 1) * below.Stride);
            SubtractRow(first, (long)row * mesh.Stride, lower, upper, size);
        }

        return new NodalValues(vertices - first, centres - first);
    }

    /// <summary>A new vertex is an old centre or halves an old side. A new centre halves a half diagonal.</summary>
    [MethodImpl(Simd.Kernel)]
    private void SubtractRow(long first, long row, long lower, long upper, int size)
    {
        double* below = coarse.Vertices + lower, above = coarse.Vertices + upper, middle = coarse.Centres + lower;
        double* vertex = fine.Vertices + first + row, centre = fine.Centres + first + row;
        double* toVertex = vertices + row, toCentre = centres + row;
        nint ahead = 2 * fine.Mesh.Stride;
        for (nint i = 0, old = 0; i < size; i += 2, old++)
        {
            Simd.Prefetch(vertex + i + ahead);
            Simd.Prefetch(centre + i + ahead);
            double left = above[old], right = above[old + 1], inside = middle[old];
            toVertex[i] = vertex[i] - (0.5 * (below[old] + left));
            toVertex[i + 1] = vertex[i + 1] - (lower == upper ? 0.5 * (left + right) : inside);
            toCentre[i] = centre[i] - (0.5 * (inside + left));
            toCentre[i + 1] = centre[i + 1] - (0.5 * (inside + right));
        }

        toVertex[size] = vertex[size] - (0.5 * (below[size / 2] + above[size / 2]));
    }
}
