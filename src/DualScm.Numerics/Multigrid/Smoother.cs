using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Damped Jacobi steps on one level, in single precision, with the matrix M of <see cref="Stencil"/>.
/// </summary>
internal sealed unsafe class Smoother
{
    private readonly Unknowns unknowns;
    private readonly Team team;
    private readonly List<LineSolver> lineSolvers = [];

    /// <summary>Seams are swept beside the strips, whose last vectors write a row's end back as it was.</summary>
    private readonly float[] seamValues;

    public Smoother(Unknowns unknowns, Arena arena, Team team)
    {
        this.unknowns = unknowns;
        this.team = team;
        seamValues = new float[unknowns.Seams.Length];
        for (int patch = 0; patch < unknowns.Stiffness.Length; patch++)
        {
            if (unknowns.Stiffness[patch].SolvesLines)
            {
                lineSolvers.Add(new LineSolver(unknowns, patch, arena));
            }
        }
    }

    /// <summary>next = u + damping · M⁻¹ (load − A u).</summary>
    public void Step(float* u, float* load, float damping, float* next)
    {
        Sweep(u, load, damping, next);
        foreach (LineSolver lines in lineSolvers)
        {
            lines.FinishStep(u, damping, next, team);
        }

        if (lineSolvers.Count > 0)
        {
            CopySeams(next);
        }
    }

    /// <summary>defect = load − A u.</summary>
    public void Defect(float* u, float* load, float* defect) => Sweep(u, load, null, defect);

    /// <summary>Without a damping, and in patches that solve lines, this leaves the bare defect.</summary>
    private void Sweep(float* u, float* load, float? damping, float* next)
    {
        Mesh mesh = unknowns.Mesh;
        team.For(mesh.Strips.Length + 1, mesh.IsWorthSharing, item =>
        {
            if (item == 0)
            {
                SweepSeams(u, load, damping);
            }
            else
            {
                SweepStrip(item - 1, u, load, damping, next);
            }
        });
        StoreSeams(next);
    }

    [MethodImpl(Simd.Kernel)]
    private void SweepStrip(int strip, float* u, float* load, float? damping, float* next)
    {
        damping = unknowns.Stiffness[unknowns.Mesh.Strips[strip].Patch].SolvesLines ? null : damping;
        var kept = new Vector<float>(damping is null ? 0 : 1);
        foreach (Run run in unknowns.Runs[strip])
        {
            var stencil = new StencilLanes<float>(run.Stencil.SingleWeights, unknowns.Mesh.Stride);
            var gain = new Vector<float>((damping / (float)run.Stencil.Mass) ?? 1);
            long k = run.Offset;
            for (int left = run.Length; left > 0; left -= Vector<float>.Count, k += Vector<float>.Count)
            {
                Vector<float> defect = Vector.Load(load + k) - stencil.Apply(u + k);
                Simd.StoreFirst(left, Simd.MulAdd(gain, defect, kept * Vector.Load(u + k)), next + k);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void SweepSeams(float* u, float* load, float? damping)
    {
        for (int node = 0; node < seamValues.Length; node++)
        {
            SeamCopy[] copies = unknowns.Seams[node];
            long first = copies[0].Offset;
            double defect = load[first], mass = 0;
            foreach (SeamCopy copy in copies)
            {
                defect -= copy.Stencil.Apply(u + copy.Offset, unknowns.Mesh.Stride);
                mass += copy.Stencil.Mass;
            }

            bool solvesLines = unknowns.Stiffness[copies[0].Site.Patch].SolvesLines;
            seamValues[node] =
                (float)(damping is float factor && !solvesLines ? u[first] + (factor * defect / mass) : defect);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void StoreSeams(float* grid)
    {
        for (int node = 0; node < seamValues.Length; node++)
        {
            foreach (SeamCopy copy in unknowns.Seams[node])
            {
                grid[copy.Offset] = seamValues[node];
            }
        }
    }

    /// <summary>The lines have solved for the first copy of each seam vertex in them.</summary>
    [MethodImpl(Simd.Kernel)]
    private void CopySeams(float* grid)
    {
        foreach (SeamCopy[] copies in unknowns.Seams)
        {
            for (int k = 1; k < copies.Length; k++)
            {
                grid[copies[k].Offset] = grid[copies[0].Offset];
            }
        }
    }
}
