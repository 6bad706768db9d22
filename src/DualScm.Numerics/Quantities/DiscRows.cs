using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Quantities;

/// <summary>
/// Sums ψ v_h over the cells of one coarse triangle that meet a <see cref="Disc"/>, row by row. Lengths are in radii
/// from its centre, where the lattice's point (i, j) lies at start + i · across + j · up.
/// </summary>
[SkipLocalsInit]
internal readonly unsafe ref struct DiscRows
{
    private readonly Mesh mesh;
    private readonly MeshFunction[] functions;
    private readonly RulePoint[] rule;
    private readonly Point start, across, up;
    private readonly int patch;
    private readonly bool isUpper;

    /// <summary>One for each function, and the last for ψ alone. The unit of area is a cell's.</summary>
    private readonly Span<Vector<double>> sums;

    /// <summary>From a cell's corner to the rule's points, quarter by quarter.</summary>
    private readonly Span<Point> offsets;

    public DiscRows(
        Mesh mesh,
        MeshFunction[] functions,
        Disc disc,
        Half half,
        RulePoint[] rule,
        Span<Vector<double>> sums,
        Span<Point> offsets)
    {
        (this.mesh, this.functions, this.rule, patch, isUpper) = (mesh, functions, rule, half.Patch, half.IsUpper);
        this.sums = sums;
        this.offsets = offsets;
        start = 1 / disc.Radius * (half.Frame.At(0, 0) - disc.Centre);
        across = 1 / (disc.Radius * mesh.Cells) * half.Frame.AlongS;
        up = 1 / (disc.Radius * mesh.Cells) * half.Frame.AlongT;
        for (int k = 0; k < Quarter.All.Length * rule.Length; k++)
        {
            (double first, double second, _) = rule[k % rule.Length];
            (double s, double t) = Quarter.All[k / rule.Length].At(first, second);
            offsets[k] = (s * across) + (t * up);
        }
    }

    /// <summary>With <paramref name="byCells"/>, the rule serves only the half cells on the patch's diagonal.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddAll(bool byCells)
    {
        // A cell may meet the disc if its centre is within the reach.
        int n = mesh.Cells;
        double width = Math.Sqrt(across.Dot(across)), diagonal = across.Dot(across) + up.Dot(up);
        double reach = 1 + (Math.Sqrt(diagonal + (2 * Math.Abs(across.Dot(up)))) / 2), area = across.Cross(up);
        double nearestRow = (-across.Cross(start) / area) - 0.5, halfHeight = reach * width / Math.Abs(area);
        int lastRow = (int)Math.Min(n - 1, nearestRow + halfHeight);
        for (int j = (int)Math.Max(0, Math.Ceiling(nearestRow - halfHeight)); j <= lastRow; j++)
        {
            Point middle = start + (j * up) + (0.5 * (across + up));
            double distance = across.Cross(middle) / width, nearest = -across.Dot(middle) / (width * width);
            double halfChord = Math.Sqrt(Math.Max(0, (reach * reach) - (distance * distance))) / width;
            int first = (int)Math.Clamp(Math.Ceiling(nearest - halfChord), isUpper ? n - 1 - j : 0, n);
            int end = (int)Math.Clamp(Math.Floor(nearest + halfChord) + 1, 0, isUpper ? n : n - j);
            AddRow(j, first, end, byCells);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<double> Bump(Vector<double> x, Vector<double> y, in Point offset)
    {
        Vector<double> a = x + new Vector<double>(offset.X), b = y + new Vector<double>(offset.Y);
        return Bump(Vector<double>.One - Simd.MulAdd(a, a, b * b));
    }

    /// <summary>From 1 − t.</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector<double> Bump(Vector<double> rest)
    {
        rest = Vector.MaxNative(rest, default);
        Vector<double> cube = rest * rest * rest;
        return cube * cube;
    }

    [MethodImpl(Simd.Kernel)]
    private void AddRow(int j, int first, int end, bool byCells)
    {
        // The cell on the diagonal has two quarters in each half.
        int diagonal = mesh.Cells - 1 - j;
        int firstWhole = isUpper ? Math.Max(first, diagonal + 1) : first;
        int endWhole = isUpper ? end : Math.Min(end, diagonal);
        if (byCells && firstWhole < endWhole)
        {
            AddCells(firstWhole, j, endWhole - firstWhole);
        }

        for (int index = 0; index < Quarter.All.Length; index++)
        {
            bool hasDiagonal = Quarter.All[index].IsUpper == isUpper && first <= diagonal && diagonal < end;
            (int from, int to) = (byCells, hasDiagonal) switch
            {
                (true, _) => (diagonal, hasDiagonal ? diagonal + 1 : diagonal),
                (_, true) => (first, end),
                _ => (firstWhole, endWhole),
            };
            if (from < to)
            {
                AddTriangles(from, j, to - from, index);
            }
        }
    }

    /// <summary>
    /// On small cells ψ counts by its mean and its two slopes, from 2 × 2 Gauss points. With the corners a to d and the
    /// centre m of the unit cell, ∫ v = (a + b + c + d)/6 + m/3 and ∫ v (s − ½) = (b + d − a − c)/24. The error is
    /// O(h⁴).
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void AddCells(int i, int j, int count)
    {
        const double Gauss = 0.28867513459481287;
        Point centre = start + ((i + 0.5) * across) + ((j + 0.5) * up);
        Point rising = Gauss * (across + up), falling = Gauss * (across - up);
        nint pitch = Simd.Padded(count);
        double* room = stackalloc double[(3 * (int)pitch) + Simd.MaxDoubles];
        double* means = (double*)Simd.Aligned((Vector<double>*)room);
        double* alongRising = means + pitch, alongFalling = alongRising + pitch;

        // At the offsets ±o from the k-th centre p, 1 − t is 1 − |p|² − |o|² ∓ 2 p·o, and these are polynomials in k.
        Vector<double> restAtFirst = new(1 - centre.Dot(centre) - rising.Dot(rising));
        Vector<double> restSlope = new(-2 * centre.Dot(across)), restBend = new(-across.Dot(across));
        Vector<double> toFalling = new(rising.Dot(rising) - falling.Dot(falling));
        Vector<double> riseAtFirst = new(2 * centre.Dot(rising)), riseSlope = new(2 * across.Dot(rising));
        Vector<double> fallAtFirst = new(2 * centre.Dot(falling)), fallSlope = new(2 * across.Dot(falling));
        Vector<double> mass = default, cell = Vector<double>.Indices, end = new(count);
        for (nint k = 0; k < pitch; k += Vector<double>.Count, cell += new Vector<double>(Vector<double>.Count))
        {
            Vector<double> rest = Simd.MulAdd(Simd.MulAdd(cell, restBend, restSlope), cell, restAtFirst);
            Vector<double> rise = Simd.MulAdd(cell, riseSlope, riseAtFirst), other = rest + toFalling;
            Vector<double> fall = Simd.MulAdd(cell, fallSlope, fallAtFirst), inRow = Vector.LessThan<double>(cell, end);
            Vector<double> a = Bump(rest + rise), d = Bump(rest - rise), b = Bump(other - fall), c = Bump(other + fall);
            Vector<double> sum = inRow & ((a + d) + (b + c));
            mass += sum;
            sum.Store(means + k);
            (inRow & (d - a)).Store(alongRising + k);
            (inRow & (b - c)).Store(alongFalling + k);
        }

        sums[^1] += 0.25 * mass;
        (long offset, nint stride) = (mesh.Offset(patch, i, j), mesh.Stride);
        for (int function = 0; function < functions.Length; function++)
        {
            double* below = functions[function].Vertices + offset, above = below + stride;
            double* centres = functions[function].Centres + offset;
            Vector<double> ofMeans = default, ofSlopes = default;
            for (nint k = 0; k < pitch; k += Vector<double>.Count)
            {
                Simd.Prefetch(above + k + stride);
                Simd.Prefetch(centres + k + stride);
                Vector<double> a = Vector.Load(below + k), b = Vector.Load(below + k + 1), m = Vector.Load(centres + k);
                Vector<double> c = Vector.Load(above + k), d = Vector.Load(above + k + 1);
                ofMeans = Simd.MulAdd(Vector.Load(means + k), (a + d) + (b + c) + (m + m), ofMeans);
                ofSlopes += Simd.MulAdd(Vector.Load(alongRising + k), d - a, Vector.Load(alongFalling + k) * (b - c));
            }

            sums[function] += (1.0 / 24 * ofMeans) + (1 / (48 * Gauss) * ofSlopes);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void AddTriangles(int i, int j, int count, int quarter)
    {
        Point corner = start + (i * across) + (j * up);
        ReadOnlySpan<Point> own = offsets.Slice(quarter * rule.Length, rule.Length);
        long centre = mesh.Offset(patch, i, j);
        long first = centre + Quarter.CornerOffset(Quarter.All[quarter].First, mesh.Stride);
        long second = centre + Quarter.CornerOffset(Quarter.All[quarter].Second, mesh.Stride);
        for (int triangle = 0; triangle < count; triangle += Vector<double>.Count)
        {
            Vector<double> cell = Vector<double>.Indices + new Vector<double>(triangle);
            Vector<double> x = Simd.MulAdd(cell, new(across.X), new(corner.X));
            Vector<double> y = Simd.MulAdd(cell, new(across.Y), new(corner.Y));
            Vector<double> mass = default, atFirst = default, atSecond = default;
            for (int k = 0; k < own.Length; k++)
            {
                Vector<double> bump = rule[k].Weight / 4 * Bump(x, y, own[k]);
                mass += bump;
                atFirst = Simd.MulAdd(bump, new(rule[k].First), atFirst);
                atSecond = Simd.MulAdd(bump, new(rule[k].Second), atSecond);
            }

            Vector<double> inRow = Simd.FirstDoubles(count - triangle), atCentre = mass - atFirst - atSecond;
            sums[^1] += inRow & mass;
            for (int k = 0; k < functions.Length; k++)
            {
                double* vertices = functions[k].Vertices + triangle;
                sums[k] += inRow & ((atFirst * Vector.Load(vertices + first))
                    + (atSecond * Vector.Load(vertices + second))
                    + (atCentre * Vector.Load(functions[k].Centres + centre + triangle)));
            }
        }
    }
}
