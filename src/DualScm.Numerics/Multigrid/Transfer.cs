using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Between a level and the next coarser one. Interpolation is linear on the halves of the coarse cells, cut parallel
/// to the patch's diagonal, so it respects every coarse edge: the fine vertex (i, j) is the mean of the coarse vertices
/// (⌈i/2⌉, ⌊j/2⌋) and (⌊i/2⌋, ⌈j/2⌉). Restriction is its transpose.
/// </summary>
internal sealed unsafe class Transfer(Mesh fine, Unknowns coarseUnknowns, Team team)
{
    private readonly Mesh coarse = coarseUnknowns.Mesh;

    /// <summary>Overwrites the fine grid with the interpolant, or adds to it.</summary>
    public void Interpolate(float* from, float* to, bool add) =>
        team.For(
            fine.Strips.Length,
            fine.IsWorthSharing,
            strip => InterpolateStrip(fine.Strips[strip], from, to, add ? 1 : 0));

    public void Interpolate(double* from, double* to) =>
        team.For(fine.Strips.Length, fine.IsWorthSharing, strip => InterpolateStrip(fine.Strips[strip], from, to));

    /// <summary>Restricts a residual, which is whole at every copy of a seam vertex.</summary>
    public void RestrictResidual(float* from, float* to)
    {
        team.For(
            coarse.Strips.Length, fine.IsWorthSharing, strip => RestrictRuns(coarseUnknowns.Runs[strip], from, to));
        RestrictSeams(from, to);
    }

    /// <summary>Restricts a load, of which each copy of a seam vertex holds a part.</summary>
    public void RestrictLoad(double* from, double* to) =>
        team.For(coarse.Strips.Length, fine.IsWorthSharing, strip => RestrictStrip(coarse.Strips[strip], from, to));

    [MethodImpl(Simd.Inline)]
    private static Vector<float> Gather(float* u, nint stride) => Simd.MulAdd(
        new Vector<float>(0.5f),
        Vector.Load(u - 1) + Vector.Load(u + 1) + (Vector.Load(u - stride) + Vector.Load(u + stride))
            + (Vector.Load(u - stride + 1) + Vector.Load(u + stride - 1)),
        Vector.Load(u));

    [MethodImpl(Simd.Kernel)]
    private void InterpolateStrip(Strip strip, float* from, float* to, float kept)
    {
        int width = Vector<float>.Count;
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            float* below = from + coarse.Offset(strip.Patch, 0, j / 2);
            float* above = from + coarse.Offset(strip.Patch, 0, (j + 1) / 2);
            float* target = to + fine.Offset(strip.Patch, 0, j);
            for (int left = fine.CellsInRow(strip.Patch, j) + 1; left > 0; left -= 2 * width)
            {
                (Vector<float> low, Vector<float> high) = Simd.Interleave(
                    0.5f * (Vector.Load(below) + Vector.Load(above)),
                    0.5f * (Vector.Load(below + 1) + Vector.Load(above)));
                Simd.StoreFirst(left, Simd.MulAdd(new(kept), Vector.Load(target), low), target);
                if (left > width)
                {
                    Simd.StoreFirst(
                        left - width, Simd.MulAdd(new(kept), Vector.Load(target + width), high), target + width);
                }

                below += width;
                above += width;
                target += 2 * width;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void InterpolateStrip(Strip strip, double* from, double* to)
    {
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            double* below = from + coarse.Offset(strip.Patch, 0, j / 2);
            double* above = from + coarse.Offset(strip.Patch, 0, (j + 1) / 2);
            double* target = to + fine.Offset(strip.Patch, 0, j);
            for (int i = 0, last = fine.CellsInRow(strip.Patch, j); i <= last; i++)
            {
                target[i] = 0.5 * (below[(i + 1) >> 1] + above[i >> 1]);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void RestrictRuns(Run[] runs, float* from, float* to)
    {
        int width = Vector<float>.Count;
        foreach (Run run in runs)
        {
            float* source = from + fine.Offset(run.Start.Patch, 2 * run.Start.I, 2 * run.Start.J);
            for (int done = 0; done < run.Length; done += width, source += 2 * width)
            {
                Vector<float> sums = Simd.EvenLanes(Gather(source, fine.Stride), Gather(source + width, fine.Stride));
                Simd.StoreFirst(run.Length - done, sums, to + run.Offset + done);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void RestrictSeams(float* from, float* to)
    {
        int stride = fine.Stride;
        foreach (SeamCopy[] copies in coarseUnknowns.Seams)
        {
            float sum = 0;
            foreach (SeamCopy copy in copies)
            {
                // Neighbours along a seam are met once from each side, and those outside the patch are zero padding.
                (int patch, int i, int j) = copy.Site;
                float* u = from + fine.Offset(patch, 2 * i, 2 * j);
                float inRow = j == 0 || j == coarse.Cells ? 0.25f : 0.5f;
                float inColumn = i == 0 || i == coarse.Cells ? 0.25f : 0.5f;
                sum += (*u / copies.Length) + (inRow * (u[-1] + u[1])) + (inColumn * (u[-stride] + u[stride]))
                    + (0.5f * (u[1 - stride] + u[stride - 1]));
            }

            foreach (SeamCopy copy in copies)
            {
                to[copy.Offset] = sum;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void RestrictStrip(Strip strip, double* from, double* to)
    {
        int stride = fine.Stride;
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            double* u = from + fine.Offset(strip.Patch, 0, 2 * j), target = to + coarse.Offset(strip.Patch, 0, j);
            for (int i = 0; i <= coarse.Cells; i++, u += 2)
            {
                target[i] = *u + (0.5 * (u[-1] + u[1] + u[-stride] + u[stride] + u[1 - stride] + u[stride - 1]));
            }
        }
    }
}
