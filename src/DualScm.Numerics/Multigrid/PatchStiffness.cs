using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>The cell matrices and stencils of one patch, which serve all levels.</summary>
internal sealed class PatchStiffness
{
    /// <summary>From this ratio of stiffnesses on, solving lines saves more iterations than it costs.</summary>
    private const double LineAnisotropy = 2;

    private readonly CellMatrix?[] cells;

    /// <summary>By the kinds of the four cells round the vertex, two bits each. Only a few ever occur.</summary>
    private readonly Stencil?[] stencils = new Stencil?[256];

    public PatchStiffness(Patch patch)
    {
        var lower = new CellMatrix(patch.Lower, patch.Lower);
        CellMatrix? upper = patch.Upper is null ? null : new CellMatrix(patch.Upper, patch.Upper);
        cells = [null, lower, new CellMatrix(patch.Lower, patch.Upper), upper];
        SolvesLines = IsStretched(lower) || (upper is not null && IsStretched(upper));
        IsUniform = patch.Lower.AlongS == patch.Upper?.AlongS && patch.Lower.AlongT == patch.Upper.AlongT;
    }

    public bool SolvesLines { get; }

    /// <summary>Whether the patch is a parallelogram, so that its diagonal is nothing special.</summary>
    public bool IsUniform { get; }

    public CellMatrix? this[CellKind kind] => cells[(int)kind];

    [MethodImpl(Simd.Kernel)]
    public Stencil StencilAt(Mesh mesh, Site site)
    {
        int kinds = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            kinds |= (int)mesh.KindOf(site.Patch, site.I - (corner & 1), site.J - (corner >> 1)) << (2 * corner);
        }

        return stencils[kinds] ??= Assemble(kinds);
    }

    private static bool IsStretched(CellMatrix cell) => cell.StiffnessAlongT > LineAnisotropy * cell.StiffnessAlongS;

    private Stencil Assemble(int kinds)
    {
        var stencil = new Stencil();
        for (int corner = 0; corner < 4; corner++)
        {
            if (cells[(kinds >> (2 * corner)) & 3] is CellMatrix cell)
            {
                stencil.Add(cell, corner, SolvesLines);
            }
        }

        return stencil;
    }
}
