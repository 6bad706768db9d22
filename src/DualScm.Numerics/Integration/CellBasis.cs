using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// An orthonormal basis on a cell of area 1, centred at the origin. Its first five functions span the P1 functions of
/// the cell's four triangles. Twelve more complete them to all polynomials of degree 4.
/// </summary>
/// <remarks>
/// With the values a, b, c, d at the corners 0 to 3 and m at the centre, a P1 function's mass matrix gives
/// 48 ‖v‖² = s² + (b + d − a − c)² + (c + d − a − b)² + (a + d − b − c)²/2 + 8 (m + s/4)², for s = a + b + c + d.
/// The five modes are the roots of these terms.
/// </remarks>
internal static class CellBasis
{
    public const int Nodal = 5, Residual = 12;

    /// <summary>The degree up to which monomials count in the nodal modes, and in the others.</summary>
    public const int NodalDegree = 6, ResidualDegree = 4;

    /// <summary>The monomials ξ^A η^B, by rising degree.</summary>
    public static Monomial[] Monomials { get; } = ListMonomials();

    /// <summary>For each function of the basis, its product with each monomial.</summary>
    public static double[][] Moments { get; } = Orthonormalize();

    private static Monomial[] ListMonomials()
    {
        List<Monomial> all = [];
        for (int degree = 0; degree <= NodalDegree; degree++)
        {
            for (int b = 0; b <= degree; b++)
            {
                all.Add(new Monomial(degree - b, b));
            }
        }

        return [.. all];
    }

    /// <summary>A function is its values at a rule's points, times the roots of their weights.</summary>
    private static double[][] Orthonormalize()
    {
        RulePoint[] rule = TriangleRule.Degree8;
        double[] Sampled(Func<Point, double> function)
        {
            double[] values = new double[4 * rule.Length];
            for (int k = 0; k < values.Length; k++)
            {
                (double first, double second, double weight) = rule[k / 4];
                values[k] =
                    Math.Sqrt(weight / 4) * function(Quarter.All[k % 4].At(first, second) - new Point(0.5, 0.5));
            }

            return values;
        }

        double[][] monomials = Array.ConvertAll(Monomials, power => Sampled(power.At));
        static double Rim(Point at) => 2 * Math.Max(Math.Abs(at.X), Math.Abs(at.Y));
        List<double[]> basis =
        [
            Sampled(at => Math.Sqrt(3) * ((2 * Rim(at)) - 1)),
            Sampled(at => Math.Sqrt(12) * at.X),
            Sampled(at => Math.Sqrt(12) * at.Y),
            Sampled(at => Math.Sqrt(24) * Math.Sign(at.X * at.Y) * Math.Min(Math.Abs(at.X), Math.Abs(at.Y))),
            Sampled(at => Math.Sqrt(6) * (1 - Rim(at))),
        ];
        foreach (double[] monomial in monomials.AsSpan(3, Residual))
        {
            GramSchmidt.Extend(basis, monomial, monomial.Length);
        }

        // Most vanish by symmetry, and are then skipped.
        static double Moment(double[] function, double[] monomial) =>
            GramSchmidt.Dot(function, monomial, monomial.Length) is var moment and (> 1e-13 or < -1e-13) ? moment : 0;
        return [.. basis.ConvertAll(function => Array.ConvertAll(monomials, monomial => Moment(function, monomial)))];
    }

    internal sealed record Monomial(int A, int B)
    {
        public double At(Point point) => Math.Pow(point.X, A) * Math.Pow(point.Y, B);
    }
}
