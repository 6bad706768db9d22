using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// A number for each mesh node. Of a P1 function, every copy of a shared vertex holds its value. Of a load vector
/// (g, φᵢ), each copy holds its own patch's part.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="arena">Owns the two grids.</param>
/// <param name="leastLength">For the solver, which works in the grids before it fills them.</param>
internal sealed unsafe class MeshFunction(Mesh mesh, Arena arena, long leastLength = 0)
{
    public Mesh Mesh => mesh;

    public double* Vertices { get; } = arena.Allocate<double>(Math.Max(mesh.GridLength, leastLength));

    /// <summary>The value at a cell's centre has the offset of the cell's lower left vertex.</summary>
    public double* Centres { get; } = arena.Allocate<double>(Math.Max(mesh.GridLength, leastLength));

    /// <summary>With the thirtieth or so that the solver adds.</summary>
    public static long Bytes(CoarseMesh coarse, int level) =>
        2 * sizeof(double) * Mesh.GridLengthOf(coarse, level) * 31 / 30;

    /// <summary>This load vector applied to a P1 function.</summary>
    public double ApplyTo(MeshFunction function)
    {
        double sum = 0;
        for (long k = 0; k < mesh.GridLength; k++)
        {
            sum += (Vertices[k] * function.Vertices[k]) + (Centres[k] * function.Centres[k]);
        }

        return sum;
    }

    /// <summary>This load vector for the level below, whose basis functions are P1 functions here too.</summary>
    public MeshFunction Restricted(Arena target, Team team)
    {
        var coarser = new MeshFunction(mesh.Coarser, target);
        Strip[] strips = coarser.Mesh.Strips;
        team.For(strips.Length, mesh.IsWorthSharing, strip => Restrict(coarser, strips[strip]));
        return coarser;
    }

    /// <summary>The transpose of the interpolation in <see cref="Change"/>.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Restrict(MeshFunction coarser, Strip strip)
    {
        int n = coarser.Mesh.Cells, stride = mesh.Stride;
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            long row = coarser.Mesh.Offset(strip.Patch, 0, j), fineRow = mesh.Offset(strip.Patch, 0, 2 * j);
            double* v = Vertices + fineRow, c = Centres + fineRow;
            for (int i = 0; i <= n; i++, v += 2, c += 2)
            {
                // Row n and column n have no centres, and a load is zero there.
                double west = i == 0 ? 0 : v[-1] + c[-1] + (j == 0 ? 0 : c[-stride - 1]);
                double south = j == 0 ? 0 : v[-stride] + c[-stride];
                double rest = (i == n ? 0 : v[1]) + (j == n ? 0 : v[stride]) + c[0];
                coarser.Vertices[row + i] = v[0] + ((west + south + rest) / 2);
                if (i < n && j < n)
                {
                    coarser.Centres[row + i] = v[stride + 1] + ((c[0] + c[1] + c[stride] + c[stride + 1]) / 2);
                }
            }
        }
    }
}

/// <summary>Where the values of a P1 function lie, by the offsets of its mesh. The default is the function 0.</summary>
internal readonly unsafe struct NodalValues(double* vertices, double* centres)
{
    public readonly double* Vertices = vertices, Centres = centres;

    public bool IsZero => Vertices == null;

    public static NodalValues Of(MeshFunction? function) =>
        function is null ? default : new(function.Vertices, function.Centres);
}
