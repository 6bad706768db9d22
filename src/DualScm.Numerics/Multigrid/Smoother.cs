using System.Numerics;
using System.Runtime.CompilerServices;

namespace DualScm.Numerics;

/// <summary>
/// Damped Jacobi steps on one level, in single precision, with the matrix M of <see cref="Stencil"/>.
/// </summary>
internal sealed unsafe class Smoother
{
    private readonly Unknowns unknowns;
    private readonly Team team;
    private readonly List<LineSolver> lineSolvers = [];

    public Smoother(Unknowns unknowns, Arena arena, Team team)
    {
        this.unknowns = unknowns;
        this.team = team;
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

        CopySeams(next);
    }

    /// <summary>defect = load − A u.</summary>
    public void Defect(float* u, float* load, float* defect)
    {
        Sweep(u, load, null, defect);
        CopySeams(defect);
    }

    /// <summary>Without a damping, and in patches that solve lines, this leaves the bare defect.</summary>
    private void Sweep(float* u, float* load, float? damping, float* next)
    {
        Mesh mesh = unknowns.Mesh;
        team.For(mesh.Strips.Length, mesh.IsWorthSharing, strip => SweepStrip(strip, u, load, damping, next));
        SweepSeams(u, load, damping, next);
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
    private void SweepSeams(float* u, float* load, float? damping, float* next)
    {
        foreach (SeamCopy[] copies in unknowns.Seams)
        {
            long first = copies[0].Offset;
            double defect = load[first], mass = 0;
            foreach (SeamCopy copy in copies)
            {
                defect -= copy.Stencil.Apply(u + copy.Offset, unknowns.Mesh.Stride);
                mass += copy.Stencil.Mass;
            }

            bool solvesLines = unknowns.Stiffness[copies[0].Site.Patch].SolvesLines;
            next[first] =
                (float)(damping is float factor && !solvesLines ? u[first] + (factor * defect / mass) : defect);
        }
    }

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
