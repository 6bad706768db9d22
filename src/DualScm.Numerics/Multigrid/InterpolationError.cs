using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// How well the mesh can hold a solution, estimated without knowing it: linear interpolation misses an eighth of a
/// second difference.
/// </summary>
internal static unsafe class InterpolationError
{
    public static double Of(double* u, Unknowns unknowns, Team team)
    {
        Sums squares = team.Sum(unknowns.Runs.Length, unknowns.Mesh.IsWorthSharing, k => Squares(u, unknowns, k));
        return Math.Sqrt(squares.First) / 8;
    }

    /// <summary>Along rows, and along the cells' diagonals, whose mesh edges are half as long.</summary>
    [MethodImpl(Simd.Kernel)]
    private static Sums Squares(double* grid, Unknowns unknowns, int strip)
    {
        Mesh mesh = unknowns.Mesh;
        Vector<double> sum = default;
        nint diagonal = mesh.Stride - 1;
        foreach (Run run in unknowns.Runs[strip])
        {
            // A run of one lies where a patch's rows bend, and there even a linear function has second differences.
            if (run.Length == 1)
            {
                continue;
            }

            double* u = grid + run.Offset;
            for (int left = run.Length; left > 0; left -= Vector<double>.Count, u += Vector<double>.Count)
            {
                Vector<double> twice = 2 * Vector.Load(u), along = Vector.Load(u - 1) + Vector.Load(u + 1) - twice;
                Vector<double> across = 0.25 * (Vector.Load(u - diagonal) + Vector.Load(u + diagonal) - twice);
                sum += Simd.FirstDoubles(left) & Simd.MulAdd(along, along, across * across);
            }
        }

        return new Sums(Vector.Sum(sum) * mesh.CellArea(mesh.Strips[strip].Patch));
    }
}
