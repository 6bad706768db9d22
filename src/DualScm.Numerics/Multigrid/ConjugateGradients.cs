using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Flexible conjugate gradients on one level, with the multigrid cycle as preconditioner. The solution is kept in
/// double precision and every residual is computed from it afresh, so the single-precision directions limit nothing.
/// </summary>
internal sealed unsafe class ConjugateGradients(MultigridLevel level, Arena arena, Team team)
{
    private readonly Unknowns unknowns = level.Unknowns;
    private readonly Mesh mesh = level.Unknowns.Mesh;
    private readonly float* direction = arena.Allocate<float>(level.Unknowns.Mesh.GridLength);

    /// <summary>(p, Ap) of the last direction, or 0 before the first.</summary>
    private double directionEnergy;

    public void Restart() => directionEnergy = 0;

    /// <summary>
    /// Improves <paramref name="u"/>, and returns the L² norms of the change and of the new u. The load may be null.
    /// <paramref name="magnitude"/> is roughly the error's size, and keeps the residual in the range of floats.
    /// </summary>
    public (double Change, double Norm) Iterate(double* u, double* load, double magnitude)
    {
        int strips = mesh.Strips.Length;
        team.For(strips, mesh.IsWorthSharing, strip => ResidualOfRuns(unknowns.Runs[strip], u, load, 1 / magnitude));
        ResidualOfSeams(u, load, 1 / magnitude);
        level.Cycle();

        // With the residual r and the cycle's z: the new p = z + βp is A-orthogonal to the old, and αp
        // minimizes the energy.
        (double rz, double rp, double zAz, double pAz) =
            team.Sum(strips, mesh.IsWorthSharing, strip => ProductsOfRuns(unknowns.Runs[strip])) + ProductsOfSeams();
        double beta = directionEnergy > 0 ? -pAz / directionEnergy : 0;
        if (-beta * pAz > 0.5 * zAz)
        {
            // z is nearly the old direction, as happens at the limit of rounding.
            beta = 0;
        }

        directionEnergy = zAz + (beta * pAz);
        double alpha = directionEnergy == 0 ? 0 : (rz + (beta * rp)) / directionEnergy;
        (double directionSquared, double solutionSquared, _, _) = team.Sum(
            strips, mesh.IsWorthSharing, strip => Advance(mesh.Strips[strip], u, alpha * magnitude, (float)beta));
        return (Math.Abs(alpha) * magnitude * Math.Sqrt(directionSquared), Math.Sqrt(solutionSquared));
    }

    [MethodImpl(Simd.Kernel)]
    private void ResidualOfRuns(Run[] runs, double* u, double* load, double scale)
    {
        int half = Vector<double>.Count;
        float* residual = level.Residual;
        foreach (Run run in runs)
        {
            var stencil = new StencilLanes<double>(run.Stencil.Weights, mesh.Stride);
            long k = run.Offset;
            for (int left = run.Length; left > 0; left -= 2 * half, k += 2 * half)
            {
                Vector<double> low = stencil.Apply(u + k), high = stencil.Apply(u + k + half);
                if (load != null)
                {
                    low -= Vector.Load(load + k);
                    high -= Vector.Load(load + k + half);
                }

                Simd.StoreFirst(left, Vector.Narrow(low * -scale, high * -scale), residual + k);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ResidualOfSeams(double* u, double* load, double scale)
    {
        foreach (SeamCopy[] copies in unknowns.Seams)
        {
            double residual = 0;
            foreach (SeamCopy copy in copies)
            {
                residual += (load == null ? 0 : load[copy.Offset]) - copy.Stencil.Apply(u + copy.Offset, mesh.Stride);
            }

            foreach (SeamCopy copy in copies)
            {
                level.Residual[copy.Offset] = (float)(scale * residual);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private Sums ProductsOfRuns(Run[] runs)
    {
        float* residual = level.Residual, correction = level.Correction, previous = direction;
        Sums sums = default;
        foreach (Run run in runs)
        {
            var stencil = new StencilLanes<float>(run.Stencil.SingleWeights, mesh.Stride);
            Vector<float> rz = default, rp = default, zAz = default, pAz = default;
            long k = run.Offset;
            for (int left = run.Length; left > 0; left -= Vector<float>.Count, k += Vector<float>.Count)
            {
                Vector<float> az = stencil.Apply(correction + k), r = Vector.Load(residual + k);
                if (left < Vector<float>.Count)
                {
                    az &= Simd.FirstFloats(left);
                    r &= Simd.FirstFloats(left);
                }

                rz = Simd.MulAdd(r, Vector.Load(correction + k), rz);
                rp = Simd.MulAdd(r, Vector.Load(previous + k), rp);
                zAz = Simd.MulAdd(az, Vector.Load(correction + k), zAz);
                pAz = Simd.MulAdd(az, Vector.Load(previous + k), pAz);
            }

            sums += new Sums(Vector.Sum(rz), Vector.Sum(rp), Vector.Sum(zAz), Vector.Sum(pAz));
        }

        return sums;
    }

    [MethodImpl(Simd.Kernel)]
    private Sums ProductsOfSeams()
    {
        Sums sums = default;
        foreach (SeamCopy[] copies in unknowns.Seams)
        {
            long first = copies[0].Offset;
            double r = level.Residual[first], z = level.Correction[first], p = direction[first], az = 0;
            foreach (SeamCopy copy in copies)
            {
                az += copy.Stencil.Apply(level.Correction + copy.Offset, mesh.Stride);
            }

            sums += new Sums(r * z, r * p, z * az, p * az);
        }

        return sums;
    }

    /// <summary>p = z + βp and u += step · p on whole rows, where p is zero at all that is no unknown.</summary>
    [MethodImpl(Simd.Kernel)]
    private Sums Advance(Strip strip, double* u, double step, float beta)
    {
        int half = Vector<double>.Count;
        float* correction = level.Correction, previous = direction;
        Vector<double> directionSquared = default, solutionSquared = default;
        for (int j = strip.FirstRow; j < strip.EndRow; j++)
        {
            long end = mesh.Offset(strip.Patch, mesh.CellsInRow(strip.Patch, j) + 1, j);
            for (long k = mesh.Offset(strip.Patch, -Mesh.RowPadding, j); k < end; k += 2 * half)
            {
                Vector<float> p = Simd.MulAdd(new(beta), Vector.Load(previous + k), Vector.Load(correction + k));
                p.Store(previous + k);
                Vector<double> pLow = Vector.WidenLower(p), pHigh = Vector.WidenUpper(p);
                Vector<double> low = Simd.MulAdd(new(step), pLow, Vector.Load(u + k));
                Vector<double> high = Simd.MulAdd(new(step), pHigh, Vector.Load(u + k + half));
                low.Store(u + k);
                high.Store(u + k + half);
                directionSquared += Simd.MulAdd(pLow, pLow, pHigh * pHigh);
                solutionSquared += Simd.MulAdd(low, low, high * high);
            }
        }

        double cellArea = mesh.CellArea(strip.Patch);
        return new Sums(cellArea * Vector.Sum(directionSquared), cellArea * Vector.Sum(solutionSquared));
    }
}
