using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Multigrid;
using MathNet.Numerics.LinearAlgebra;

namespace DualScm.Numerics.Method;

/// <summary>Reduces the fields of a solve to the inner products from which all errors follow.</summary>
internal static class FieldMeasures
{
    /// <summary>A norm that falls to this share of its terms has only about nine digits left.</summary>
    private const double Cancellation = 1e-3;

    /// <summary>What is left, relative to y_h, of the error of a solution that the mesh holds exactly.</summary>
    private const double RoundingOfSolution = 1e-12;

    public static FieldSummary AgainstExact(Discretization space, FieldSolution fields)
    {
        // Near 360° the error of y_h is almost a multiple of p_h. Subtracting that point by point keeps the digits.
        double[] taken = DualBasis.Weights(space.Domain, fields.ExactDeltas);
        Term[] terms = [new(space.Data.Exact, fields.Y.Function, -1), .. fields.Duals.Select(dual => dual.Term)];
        FieldSummary summary = Summarize(space, fields, ErrorKind.Exact, terms, taken);
        double[] best = BestWeights(summary.Gram, terms.Length);
        if (Norm(summary.Gram, [1, .. best]) < Cancellation * Math.Sqrt(summary.Gram[0]))
        {
            // What the best correction leaves is orthogonal to all others, so nothing cancels in any norm made from it.
            taken = Arrays.Of(taken.Length, k => taken[k] - best[k]);
            summary = Summarize(space, fields, ErrorKind.Exact, terms, taken);
            best = BestWeights(summary.Gram, terms.Length);
        }

        bool hasBest = taken.Length > 0 && DualBasis.IsOneByOne(space.Domain);
        return summary with
        {
            Taken = taken,
            ErrorFem = Norm(summary.Gram, [1, .. taken]),
            ErrorBest = hasBest ? Norm(summary.Gram, [1, .. best]) : null,
        };
    }

    /// <summary>What the quantities need, without the cost of any norm.</summary>
    public static FieldSummary WithoutErrors(Discretization space, FieldSolution fields) =>
        Summarize(space, fields, space.Problem.Datum.HasExactSolution ? ErrorKind.Exact : ErrorKind.Difference, [], []);

    /// <summary>Level 0 has no level below, and so no error.</summary>
    public static FieldSummary AgainstCoarser(Discretization space, FieldSolution fields)
    {
        bool isOneByOne = DualBasis.IsOneByOne(space.Domain);
        Term[] duals = isOneByOne ? Array.ConvertAll(fields.Duals, dual => dual.Term) : [];
        if (space.Below is null)
        {
            Term[] forBeta = duals.Length == 1 ? duals : [];
            return Summarize(space, fields, ErrorKind.Difference, forBeta, []) with { Gram = [] };
        }

        static Term Change(NamedField? field, PoissonSolution solution) =>
            new(field, solution.Function) { Coarser = solution.Coarser!.Function };
        Term ChangeOfDual(DualFunction p) => Change(
            isOneByOne ? null : space.Dual(Arrays.Of(p.Coefficients.Length, k => p.Coefficients[k] - p.Below![k])),
            p.Regular);
        Term[] terms = [Change(null, fields.Y), .. Array.ConvertAll(fields.Duals, ChangeOfDual), .. duals];
        FieldSummary summary = Summarize(space, fields, ErrorKind.Difference, terms, []);
        return summary with { ErrorFem = Math.Sqrt(summary.Gram[0]) };
    }

    /// <summary>The norm of a combination of the functions of a Gram matrix.</summary>
    public static double Norm(IReadOnlyList<double> gram, double[] weights)
    {
        double square = 0;
        for (int k = 0; k < gram.Count; k++)
        {
            square += weights[k / weights.Length] * weights[k % weights.Length] * gram[k];
        }

        return Math.Sqrt(Math.Max(0, RequireFinite(square)));
    }

    public static double RequireFinite(double value) =>
        double.IsFinite(value) ? value : throw new NumericsException("an integral overflowed: the data are too large");

    /// <summary>With one corner, its p_h is the last of the terms.</summary>
    private static FieldSummary Summarize(
        Discretization space, FieldSolution fields, ErrorKind kind, Term[] terms, double[] taken)
    {
        int count = terms.Length;
        bool hasGamma = space.Domain.Cuts.Length == 1 && count > 0;
        List<Pair> pairs = [];
        for (int row = 0; row < count; row++)
        {
            for (int column = row; column < count; column++)
            {
                pairs.Add(new Pair(row, column));
            }
        }

        double[] products = count == 0 ? []
            : hasGamma ? space.ProductsOf(
                [.. terms, new(null, fields.Y.Function)], [.. pairs, new(count - 1, count)], taken)
            : space.ProductsOf(terms, [.. pairs], taken);
        double[] gram = new double[count * count];
        for (int k = 0; k < pairs.Count; k++)
        {
            (int row, int column) = pairs[k];
            gram[(row * count) + column] = gram[(column * count) + row] = RequireFinite(products[k]);
        }

        return new FieldSummary
        {
            Nodes = space.Mesh.Coarse.CountNodes(space.Mesh.Level),
            Iterations = space.Iterations,
            Unit = space.Data.Unit,
            ErrorKind = kind,
            Rounding = RoundingOfSolution * fields.Y.Norm,
            Corners = Arrays.Of(
                fields.Fluxes.Length,
                k => new CornerSummary(fields.DiscreteFluxes[k], fields.Fluxes[k], fields.DiscreteFluxesBelow?[k])),
            Gram = gram,
            DualNormSquared = hasGamma ? gram[^1] : null,
            Gamma = hasGamma ? RequireFinite(products[^1]) / gram[^1] : null,
        };
    }

    /// <summary>The weights of the later functions that leave the least of the first: the normal equations.</summary>
    private static double[] BestWeights(IReadOnlyList<double> gram, int count)
    {
        if (count <= 2)
        {
            return count == 1 ? [] : [gram[3] > 0 ? -gram[1] / gram[3] : 0];
        }

        var matrix = Matrix<double>.Build.Dense(count - 1, count - 1, (i, j) => gram[((i + 1) * count) + j + 1]);
        return [.. matrix.Solve(Vector<double>.Build.Dense(count - 1, i => -gram[i + 1]))];
    }
}
