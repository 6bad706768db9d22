using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// One level of the multigrid cycle, and through <see cref="Coarser"/> all below it. The cycle only proposes search
/// directions, so it works in single precision, at half the memory traffic.
/// </summary>
internal sealed unsafe class MultigridLevel
{
    /// <summary>
    /// Each level misjudges the corner's singular function a little, and in a V-cycle that adds up. Visiting a level
    /// twice keeps the iterations independent of h; below this level it would be all overhead.
    /// </summary>
    private const int LowestRevisited = 3;

    /// <summary>Three steps that damp the part [0.35, 1] of the smoother's spectrum by a factor 30.</summary>
    private static readonly float[] Dampings = ChebyshevDampings(3, 0.35);

    private readonly Smoother smoother;
    private float* spare;

    public MultigridLevel(Mesh mesh, PatchStiffness[] stiffness, Arena arena, Team team)
    {
        Unknowns = new Unknowns(mesh, stiffness);
        smoother = new Smoother(Unknowns, arena, team);
        Residual = arena.Allocate<float>(mesh.GridLength);
        Correction = arena.Allocate<float>(mesh.GridLength);
        spare = arena.Allocate<float>(mesh.GridLength);
        if (mesh.Level > 0)
        {
            var below = new MultigridLevel(new Mesh(mesh.Coarse, mesh.Level - 1), stiffness, arena, team);
            Coarser = new Link(below, new Transfer(mesh, below.Unknowns, team));
        }
    }

    public Unknowns Unknowns { get; }

    public Link? Coarser { get; }

    public float* Residual { get; }

    public float* Correction { get; private set; }

    /// <summary>
    /// Sets <see cref="Correction"/> to about A⁻¹ <see cref="Residual"/>, or improves it. All smoothing follows the
    /// coarse correction, so a first visit needs no new residual on its way down.
    /// </summary>
    public void Cycle(bool improve = false)
    {
        if (Coarser is (MultigridLevel below, Transfer transfer))
        {
            if (improve)
            {
                smoother.Defect(Correction, Residual, spare);
            }

            transfer.RestrictResidual(improve ? spare : Residual, below.Residual);
            below.Cycle();
            if (below.Unknowns.Mesh.Level >= LowestRevisited)
            {
                below.Cycle(improve: true);
            }

            transfer.Interpolate(below.Correction, Correction, add: improve);
        }
        else
        {
            new Span<float>(Correction, (int)Unknowns.Mesh.GridLength).Clear();
        }

        foreach (float damping in Dampings)
        {
            float* next = spare;
            smoother.Step(Correction, Residual, damping, next);
            spare = Correction;
            Correction = next;
        }
    }

    /// <summary>The reciprocal roots of the Chebyshev polynomial on [lowest, 1].</summary>
    private static float[] ChebyshevDampings(int degree, double lowest)
    {
        float[] dampings = new float[degree];
        for (int k = 0; k < degree; k++)
        {
            dampings[k] = (float)(2 / (1 + lowest + ((1 - lowest) * double.CosPi((k + 0.5) / degree))));
        }

        return dampings;
    }

    internal sealed record Link(MultigridLevel Level, Transfer Transfer);
}
