using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// A cell's part of the smoother's matrix M: a mass at each corner, and in a stretched cell couplings on the links that
/// cross its short direction. These join to lines, which the smoother solves exactly. Each part is scaled to just bound
/// the cell's stiffness, so the spectrum of M⁻¹A ends at 1 on any mesh.
/// </summary>
internal readonly struct CellBound
{
    /// <summary>
    /// A cell is stretched if lines would leave less than the first share of its diagonal. It is slender if they would
    /// leave less than the second.
    /// </summary>
    public const double Stretched = 0.4, Slender = 0.2;

    /// <summary>With this share of its weight, a coupling needs the same scaling as the masses of a needle.</summary>
    private const double CouplingShare = 2.0 / 3;

    /// <summary>Relative to the diagonal, a smaller mass is lost in the rounding of the weights.</summary>
    private const double LeastMass = 1e-13;

    // The four directions of lines, as sets of links.
    private const int AlongS = (1 << Link.Bottom) | (1 << Link.Top), AlongT = (1 << Link.Left) | (1 << Link.Right);
    private const int Rising = 1 << Link.Rising, Falling = 1 << Link.Falling;

    public readonly ByCorner Masses;
    public readonly ByLink Couplings;

    /// <summary>The bound with couplings on this set of links.</summary>
    [MethodImpl(Simd.Kernel)]
    public CellBound(in CellMatrix cell, int lines)
    {
        // Corners that lines join move as one, and share the stiffness that this motion meets.
        Span<int> clusters = [0, 1, 2, 3];
        for (int link = 0; link < Link.Count; link++)
        {
            (int first, int last) = Link.CornersOf(link);
            if ((lines & (1 << link)) != 0 && cell.Weights[link] > 0)
            {
                Couplings[link] = CouplingShare * cell.Weights[link];
                clusters.Replace(clusters[last], clusters[first]);
            }
        }

        double least = LeastMass * Trace(cell);
        for (int corner = 0; corner < 4; corner++)
        {
            double stiffness = 0;
            for (int link = 0; link < Link.Count; link++)
            {
                (int first, int last) = Link.CornersOf(link);
                bool leaves = (clusters[first] == clusters[corner]) != (clusters[last] == clusters[corner]);
                stiffness += leaves ? cell.Weights[link] : 0;
            }

            Masses[corner] = Math.Max(least, stiffness / clusters.Count(clusters[corner]));
        }

        double scale = LargestRatio(cell);
        for (int link = 0; link < Link.Count; link++)
        {
            Couplings[link] *= scale;
        }

        for (int corner = 0; corner < 4; corner++)
        {
            Masses[corner] *= scale;
        }
    }

    /// <summary>The links that carry lines in a cell whose halves are alike, as a set of bits.</summary>
    public static int LinesOf(in CellMatrix cell, double threshold)
    {
        int best = 0;
        double trace = Trace(cell), least = threshold * trace;
        foreach (int lines in (ReadOnlySpan<int>)[AlongS, AlongT, Rising, Falling])
        {
            double rest = trace;
            for (int link = 0; link < Link.Count; link++)
            {
                rest -= (lines & (1 << link)) != 0 ? 2 * cell.Weights[link] : 0;
            }

            (best, least) = rest < least ? (lines, rest) : (best, least);
        }

        return best;
    }

    /// <summary>
    /// The links that continue the lines of two triangles in a cell between them. No line forks, and each runs one way
    /// in the order of the rows.
    /// </summary>
    public static int LinesBetween(int lower, int upper) =>
        (lower & ((1 << Link.Bottom) | (1 << Link.Left))) | (upper & ((1 << Link.Top) | (1 << Link.Right)))
        | (lower & upper & Rising) | ((lower | upper) == Falling ? Falling : 0);

    private static double Trace(in CellMatrix cell)
    {
        double sum = 0;
        foreach (double weight in cell.Weights)
        {
            sum += 2 * weight;
        }

        return sum;
    }

    private static void AddLinks(in ByLink weights, Span<double> matrix)
    {
        for (int link = 0; link < Link.Count; link++)
        {
            (int first, int last) = Link.CornersOf(link);
            matrix[5 * first] += weights[link];
            matrix[5 * last] += weights[link];
            matrix[(4 * first) + last] = matrix[(4 * last) + first] = -weights[link];
        }
    }

    /// <summary>
    /// The largest eigenvalue of C = M⁻¹A to within a hundredth, as (tr C⁶⁴ / tr C³²)^(1/32). This runs for every cell
    /// of a coarse mesh, where a library's general eigensolver would take longer than the solve.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private double LargestRatio(in CellMatrix cell)
    {
        Span<double> bound = stackalloc double[16], power = stackalloc double[16], square = stackalloc double[16];
        AddLinks(Couplings, bound);
        AddLinks(cell.Weights, power);
        for (int corner = 0; corner < 4; corner++)
        {
            bound[5 * corner] += Masses[corner];
        }

        for (int pivot = 0; pivot < 4; pivot++)
        {
            double inverse = 1 / bound[5 * pivot];
            for (int column = 4 * pivot; column < 4 * (pivot + 1); column++)
            {
                (bound[column], power[column]) = (inverse * bound[column], inverse * power[column]);
            }

            for (int row = 0; row < 4; row++)
            {
                double factor = row == pivot ? 0 : bound[(4 * row) + pivot];
                for (int column = 0; column < 4 && factor != 0; column++)
                {
                    bound[(4 * row) + column] -= factor * bound[(4 * pivot) + column];
                    power[(4 * row) + column] -= factor * power[(4 * pivot) + column];
                }
            }
        }

        double before = 0;
        for (int squaring = 0; squaring < 6; squaring++)
        {
            before = power[0] + power[5] + power[10] + power[15];
            for (int row = 0; row < 16; row += 4)
            {
                for (int column = 0; column < 4; column++)
                {
                    square[row + column] = (power[row] * power[column]) + (power[row + 1] * power[4 + column])
                        + (power[row + 2] * power[8 + column]) + (power[row + 3] * power[12 + column]);
                }
            }

            square.CopyTo(power);
        }

        return Math.Pow((power[0] + power[5] + power[10] + power[15]) / before, 1.0 / 32);
    }
}
