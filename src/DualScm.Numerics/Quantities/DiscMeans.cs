using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Quantities;

/// <summary>(v_h, ψ) for some P1 functions and the bump ψ of any <see cref="Disc"/>.</summary>
internal sealed unsafe class DiscMeans(Mesh mesh, MeshFunction[] functions)
{
    /// <summary>
    /// The radii, in cells, from which a rule on each triangle resolves ψ, a cheap one does, and one on each cell does.
    /// </summary>
    private const double ForTriangles = 1, ForCheapRule = 6, ForCells = 16;

    private const int Rings = 4, Spokes = 12;

    /// <summary>A rule for ψ on the unit disc, with offsets in place of barycentric coordinates.</summary>
    private static readonly RulePoint[] OnRings = RuleOnRings();

    /// <returns>The means, and the disc's radius in units of the largest cell that it meets.</returns>
    [MethodImpl(Simd.Kernel)]
    public (double[] Means, double Cells) Over(Disc disc, Half[] halves)
    {
        double longest = 0;
        foreach (Half half in halves)
        {
            longest = Math.Max(longest, half.LongestEdge);
        }

        // The last sum is that of ψ. Dividing by it leaves the rule's error only on how the functions vary.
        double cells = disc.Radius * mesh.Cells / longest;
        double[] sums = new double[functions.Length + 1];
        if (cells < ForTriangles)
        {
            AddRings(disc, halves, sums);
        }
        else
        {
            foreach (Half half in halves)
            {
                AddRows(disc, half, cells, sums);
            }
        }

        return (Arrays.Of(functions.Length, k => sums[k] / sums[^1]), cells);
    }

    private static RulePoint[] RuleOnRings()
    {
        var radial = new GaussPanel(Rings);
        return Arrays.Of(Rings * Spokes, k =>
        {
            double t = radial.Nodes[k / Spokes];
            (double sine, double cosine) = double.SinCosPi(2.0 * k / Spokes);
            return new RulePoint(
                Math.Sqrt(t) * cosine, Math.Sqrt(t) * sine, radial.Weights[k / Spokes] * Math.Pow(1 - t, Disc.Power));
        });
    }

    private void AddRows(Disc disc, Half half, double cells, double[] sums)
    {
        RulePoint[] rule = cells < ForCheapRule ? TriangleRule.Degree8 : TriangleRule.Degree4;
        Span<Vector<double>> lanes = stackalloc Vector<double>[sums.Length];
        new DiscRows(mesh, functions, disc, half, rule, lanes, stackalloc Point[4 * rule.Length])
            .AddAll(byCells: cells >= ForCells);
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += half.Frame.Area * Vector.Sum(lanes[k]);
        }
    }

    /// <summary>A disc that is smaller than the cells has a rule of its own.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AddRings(Disc disc, Half[] halves, double[] sums)
    {
        foreach ((double x, double y, double weight) in OnRings)
        {
            (Point point, Half holding) = (disc.Centre + (disc.Radius * new Point(x, y)), halves[0]);
            foreach (Half half in halves.AsSpan(1))
            {
                holding = half.Depth(point) > holding.Depth(point) ? half : holding;
            }

            AddValues(holding, mesh.Cells * holding.Coordinates(point), weight, sums);
        }
    }

    /// <summary>At a place in the lattice.</summary>
    [MethodImpl(Simd.Inline)]
    private void AddValues(Half half, Point place, double weight, double[] sums)
    {
        int j = Math.Clamp((int)place.Y, 0, mesh.Cells - 1), diagonal = mesh.Cells - 1 - j;
        int i = Math.Clamp((int)place.X, half.IsUpper ? diagonal : 0, half.IsUpper ? mesh.Cells - 1 : diagonal);
        (double s, double t) = place - new Point(i, j);

        // A quarter lies between a corner on each of the cell's diagonals, whose shares fall to 0 on the other one.
        bool isUpper = i == diagonal ? half.IsUpper : s + t > 1;
        double onRising = isUpper ? s + t - 1 : 1 - s - t, onFalling = Math.Abs(s - t);
        long cell = mesh.Offset(half.Patch, i, j);
        long rising = cell + (isUpper ? mesh.Stride + 1 : 0), falling = cell + (t > s ? mesh.Stride : 1);
        for (int k = 0; k < functions.Length; k++)
        {
            double* vertices = functions[k].Vertices;
            sums[k] += weight * ((onRising * vertices[rising]) + (onFalling * vertices[falling])
                + ((1 - onRising - onFalling) * functions[k].Centres[cell]));
        }

        sums[^1] += weight;
    }
}
