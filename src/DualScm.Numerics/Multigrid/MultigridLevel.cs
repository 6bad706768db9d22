using System.Numerics;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// One level of the multigrid cycle, and through the next coarser one all below it. The cycle only proposes search
/// directions, so it works in single precision, at half the memory traffic.
/// </summary>
internal sealed unsafe class MultigridLevel
{
    private readonly MultigridLevel? below;
    private readonly CoarsestSolver? exact;
    private readonly Transfer<float>? transfer;
    private readonly Smoother? smoother;

    /// <summary>The coarsest level.</summary>
    public MultigridLevel(Lattice lattice, Arena arena)
        : this(lattice, null, arena) => exact = new CoarsestSolver(lattice, arena);

    public MultigridLevel(
        Lattice lattice, MultigridLevel below, CellLanes<float> stiffness, CellLanes<float> bounds, Arena arena)
        : this(lattice, below, arena)
    {
        transfer = new Transfer<float>(lattice, below.Lattice, stiffness);
        smoother = new Smoother(lattice, Seams, stiffness, bounds, arena);
    }

    private MultigridLevel(Lattice lattice, MultigridLevel? below, Arena arena)
    {
        (Lattice, Seams, this.below) = (lattice, new Seams<float>(lattice), below);
        Spare = lattice.NewGrid<float>(arena);
    }

    public Lattice Lattice { get; }

    public Seams<float> Seams { get; }

    public Vector<float>* Residual { get; private set; }

    public Vector<float>* Correction { get; private set; }

    /// <summary>A cycle overwrites this on the levels below the one where it starts.</summary>
    public Vector<float>* Spare { get; }

    /// <summary>Puts the residual and the correction into <see cref="Lattice.Room"/> zeros.</summary>
    public void WorkIn(double* room)
    {
        Residual = Lattice.GridIn<float>(room);
        Correction = Lattice.GridIn<float>(room + (Lattice.Room / 2));
    }

    /// <summary>
    /// Sets <see cref="Correction"/> to about A⁻¹ <see cref="Residual"/>, or improves it. All smoothing follows the
    /// coarse correction, so a first visit needs no new residual on its way down.
    /// </summary>
    public void Cycle(CycleShape shape, int depth = 0, bool improve = false)
    {
        if (below is null)
        {
            exact!.Solve(Residual, Correction);
            return;
        }

        Lattice.ForGroups(group =>
        {
            if (improve)
            {
                smoother!.Defect(group, Correction, Residual, Spare);
            }

            transfer!.Restrict(group, improve ? Spare : Residual, below.Residual);
        });
        below.Cycle(shape, depth + 1);
        if (shape.Revisits(depth + 1, below.Lattice.Cells))
        {
            below.Cycle(shape, depth + 1, improve: true);
        }

        float[] dampings = shape.Dampings;
        for (int step = 0; step < dampings.Length; step++)
        {
            Lattice.ForGroups(group =>
            {
                if (step == 0)
                {
                    transfer!.Interpolate(group, below.Correction, Correction, add: improve);
                }
                else
                {
                    smoother!.Finish(group, Correction, dampings[step - 1]);
                }

                smoother!.Begin(group, Correction, Residual, dampings[step]);
            });
            smoother!.Exchange();
        }

        Lattice.ForGroups(group => smoother!.Finish(group, Correction, dampings[^1]));
    }
}
