using DualScm.Numerics.Fields;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Method;

/// <summary>
/// φ_h = φ̃_h + β_h s on a domain with one corner, which solves −Δφ = p_h with zero boundary values. The paper reaches
/// α_h through it.
/// </summary>
internal sealed class DualPotential
{
    public DualPotential(Discretization space, DualFunction p, double beta)
    {
        Singular = new NamedField("the singular function", PowerSum.Primal(space.Domain, [beta]));
        Regular = space.Solve(space.Negated(Singular), null, space.AssembleLoad(p));
    }

    /// <summary>β_h s.</summary>
    public NamedField Singular { get; }

    /// <summary>φ̃_h.</summary>
    public PoissonSolution Regular { get; }
}
