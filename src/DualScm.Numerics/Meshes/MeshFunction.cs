using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// A number for each mesh node. Of a P1 function, every copy of a shared vertex holds its value. Of a load vector
/// (g, φᵢ), each copy holds its own patch's part.
/// </summary>
internal sealed unsafe class MeshFunction(Mesh mesh, Arena arena)
{
    public Mesh Mesh => mesh;

    public double* Vertices { get; } = arena.Allocate<double>(mesh.GridLength);

    /// <summary>The value at a cell's centre has the offset of the cell's lower left vertex.</summary>
    public double* Centres { get; } = arena.Allocate<double>(mesh.GridLength);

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

    /// <summary>This P1 function less one from the level below, which is a P1 function here too.</summary>
    public MeshFunction Minus(MeshFunction coarser, Arena target, Team team)
    {
        var difference = new MeshFunction(mesh, target);
        team.For(mesh.Strips.Length, mesh.IsWorthSharing, strip => Subtract(coarser, difference, mesh.Strips[strip]));
        return difference;
    }

    [MethodImpl(Simd.Kernel)]
    private void Subtract(MeshFunction coarser, MeshFunction difference, Strip strip)
    {
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            long row = mesh.Offset(strip.Patch, 0, j);
            double* below = coarser.Vertices + coarser.Mesh.Offset(strip.Patch, 0, j / 2);
            double* above = coarser.Vertices + coarser.Mesh.Offset(strip.Patch, 0, (j + 1) / 2);
            double* centres = coarser.Centres + coarser.Mesh.Offset(strip.Patch, 0, j / 2);
            for (int i = 0, last = mesh.CellsInRow(strip.Patch, j); i <= last; i++)
            {
                // A new vertex is an old centre or halves an old side; a new centre halves an old half diagonal.
                double oldVertex = above[(i + 1) / 2];
                difference.Vertices[row + i] =
                    Vertices[row + i] - ((i & j & 1) == 1 ? centres[i / 2] : (below[i / 2] + oldVertex) / 2);
                difference.Centres[row + i] = Centres[row + i] - ((centres[i / 2] + oldVertex) / 2);
            }
        }
    }
}
