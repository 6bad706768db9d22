using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Consecutive unknowns in a row, inside a patch, that share a stencil.</summary>
internal sealed record Run(Site Start, long Offset, int Length, Stencil Stencil);

/// <summary>One patch's copy of a seam vertex, with that patch's part of its stencil.</summary>
internal sealed record SeamCopy(Site Site, long Offset, Stencil Stencil);

/// <summary>
/// The free vertices of one level: runs inside the patches, for the SIMD kernels, and the few seam vertices between
/// them. All else in a grid is boundary or padding, and stays zero in residuals and corrections.
/// </summary>
internal sealed class Unknowns
{
    public Unknowns(Mesh mesh, PatchStiffness[] stiffness)
    {
        Mesh = mesh;
        Stiffness = stiffness;
        Runs = Array.ConvertAll(mesh.Strips, RunsOf);
        Seams = new SeamCopy[mesh.Seams.Count][];
        for (int node = 0; node < Seams.Length; node++)
        {
            Seams[node] = CopiesOf(mesh.Seams[node]);
        }
    }

    public Mesh Mesh { get; }

    public PatchStiffness[] Stiffness { get; }

    /// <summary>For each strip of the mesh.</summary>
    public Run[][] Runs { get; }

    /// <summary>For each seam vertex. If a patch that solves lines has a copy, such a copy is first.</summary>
    public SeamCopy[][] Seams { get; }

    public Stencil StencilAt(Site site) => Stiffness[site.Patch].StencilAt(Mesh, site);

    private SeamCopy[] CopiesOf(ReadOnlySpan<Site> sites)
    {
        var copies = new SeamCopy[sites.Length];
        for (int k = 0; k < copies.Length; k++)
        {
            copies[k] = new SeamCopy(sites[k], Mesh.Offset(sites[k]), StencilAt(sites[k]));
            if (Stiffness[sites[k].Patch].SolvesLines)
            {
                (copies[0], copies[k]) = (copies[k], copies[0]);
            }
        }

        return copies;
    }

    private Run[] RunsOf(Strip strip)
    {
        var runs = new List<Run>();
        for (int j = Math.Max(1, strip.FirstRow); j < Math.Min(Mesh.Cells, strip.EndRow); j++)
        {
            // The three vertices of a row that touch the diagonal's cells each have a stencil of their own.
            int end = Mesh.CellsInRow(strip.Patch, j), diagonal = Mesh.Cells - j;
            for (int i = 1; i < end;)
            {
                int next = Stiffness[strip.Patch].IsUniform || i > diagonal + 1 ? end : Math.Max(i + 1, diagonal - 1);
                var start = new Site(strip.Patch, i, j);
                runs.Add(new Run(start, Mesh.Offset(start), next - i, StencilAt(start)));
                i = next;
            }
        }

        return [.. runs];
    }
}
