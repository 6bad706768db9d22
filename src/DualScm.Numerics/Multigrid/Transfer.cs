using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Between a level and the next coarser one, tile by tile. Interpolation keeps the P1 function: a new vertex halves an
/// old side or is an old centre. Restriction is its transpose.
/// </summary>
internal sealed unsafe class Transfer<T>(Lattice fine, Lattice coarse, CellLanes<T> cells)
    where T : unmanaged
{
    private static int PlanesPerGroup => sizeof(T) / sizeof(float);

    /// <summary>Overwrites a group of the fine grid with the interpolant, or adds to it.</summary>
    public void Interpolate(int group, Vector<T>* from, Vector<T>* to, bool add = false)
    {
        for (int plane = group * PlanesPerGroup; plane < (group + 1) * PlanesPerGroup; plane++)
        {
            Interpolate(coarse.Plane(from, plane), fine.Plane(to, plane), cells.Corners(plane), add);
        }
    }

    public void Restrict(int group, Vector<T>* from, Vector<T>* to)
    {
        for (int plane = group * PlanesPerGroup; plane < (group + 1) * PlanesPerGroup; plane++)
        {
            Restrict(fine.Plane(from, plane), coarse.Plane(to, plane), cells.Corners(plane), coarse.RunsOf(group).All);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Put(Vector<T>* target, Vector<T> value, bool add) => *target = add ? *target + value : value;

    [MethodImpl(Simd.Kernel)]
    private void Interpolate(Vector<T>* from, Vector<T>* to, Vector<T>* shares, bool add)
    {
        int n = coarse.Cells;
        nint stride = fine.Stride;
        Vector<T> half = Simd.All<T>(0.5f);
        for (int j = 0; j < n; j++, from++, to += stride + 1)
        {
            Vector<T> lower = from[0], upper = from[n + 1];
            for (int i = 0; i < n; i++, from++, to += 2)
            {
                // The shares add up to 1; leaving the first out makes that exact.
                Vector<T>* share = shares + (4 * ((int)CellKind.Diagonal + (i + j < n - 1 ? -1 : i + j < n ? 0 : 1)));
                Vector<T> nextLower = from[1], nextUpper = from[n + 2], right = nextLower - lower, up = upper - lower;
                Vector<T> rise =
                    Simd.MulAdd(share[1], right, Simd.MulAdd(share[2], up, share[3] * (nextUpper - lower)));
                Put(to, lower, add);
                Put(to + 1, half * (lower + nextLower), add);
                Put(to + stride, half * (lower + upper), add);
                Put(to + stride + 1, lower + rise, add);
                (lower, upper) = (nextLower, nextUpper);
            }

            Put(to, lower, add);
            Put(to + stride, half * (lower + upper), add);
        }

        for (int i = 0; i <= 2 * n; i++)
        {
            Put(to + i, half * (from[i / 2] + from[(i + 1) / 2]), add);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Restrict(Vector<T>* from, Vector<T>* to, Vector<T>* shares, Run[] runs)
    {
        int n = coarse.Cells;
        nint stride = fine.Stride;
        Vector<T> half = Simd.All<T>(0.5f);
        foreach (ref readonly Run run in runs.AsSpan())
        {
            Vector<T> southWest = shares[(4 * run.SouthWest) + 3], southEast = shares[(4 * run.SouthEast) + 2];
            Vector<T> northWest = shares[(4 * run.NorthWest) + 1], northEast = shares[4 * run.NorthEast];
            Vector<T> west = run.I > 0 ? half : default, east = run.I < n ? half : default;
            Vector<T> south = run.J > 0 ? half : default, north = run.J < n ? half : default;
            Vector<T>* u = from + (2 * ((run.J * stride) + run.I)), target = to + run.Start;
            nint step = run.Step, fineStep = step == 1 ? 2 : 2 * stride;
            for (Vector<T>* end = to + run.End; target < end; target += step, u += fineStep)
            {
                Vector<T>* below = u - stride, above = u + stride;
                Vector<T> lower = Simd.MulAdd(southWest, below[-1], Simd.MulAdd(west, u[-1], u[0]));
                Vector<T> upper = Simd.MulAdd(northEast, above[1], east * u[1]);
                lower = Simd.MulAdd(southEast, below[1], Simd.MulAdd(south, below[0], lower));
                upper = Simd.MulAdd(northWest, above[-1], Simd.MulAdd(north, above[0], upper));
                *target = lower + upper;
            }
        }
    }
}
