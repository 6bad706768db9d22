using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Quantities;

namespace DualScm.Numerics.Method;

/// <summary>A quantity of a field solve, in the user's units but for the datum's.</summary>
/// <param name="Fem">Its value for y_h.</param>
/// <param name="Duals">Its value for each function of the <see cref="DualBasis"/>.</param>
/// <param name="Accurate">Its value for z_h with the exact flux rule.</param>
/// <param name="Noise">See <see cref="QuantityValue.Noise"/>.</param>
/// <param name="IsResolved">Whether the mesh resolves its disc, if it has one.</param>
/// <param name="Exact">Its value for the exact solution.</param>
internal sealed record QuantitySummary(
    double Fem, IReadOnlyList<double> Duals, double Accurate, double Noise, bool IsResolved, double? Exact)
{
    public IReadOnlyList<double> Duals { get; } = ValueList.Of(Duals);
}

/// <summary>Applies a problem's quantities to the functions of a solve.</summary>
internal sealed class QuantityMeasures
{
    /// <summary>The relative accuracy of the integrals along Γ, and of those of a source or weight.</summary>
    private const double OnBoundary = 1e-11, Inside = 1e-9;

    /// <summary>Relative to a solution, what rounding leaves in it.</summary>
    private const double Rounding = 1e-14;

    /// <summary>From this radius in cells on, the error of a mean over a disc is smooth in h.</summary>
    private const double ResolvedDisc = 0.5;

    private readonly Discretization space;
    private readonly FieldSolution fields;

    /// <summary>The basis, and then the correction by the exact rule if the basis does not span it.</summary>
    private readonly DualFunction[] duals;

    /// <summary>Of each of these, the weight in the exact rule's correction, and how far it may be off.</summary>
    private readonly double[] weights, doubts;
    private readonly DiscMeans means;

    private QuantityMeasures(Discretization space, FieldSolution fields)
    {
        (this.space, this.fields) = (space, fields);
        Accuracy = Math.Max(space.Data.Accuracy, space.Problem.Datum.HasSource ? Inside : OnBoundary);
        DataError = space.Data.Accuracy * space.Data.Size;
        double[] deltas = fields.ExactDeltas;
        double OfData(int k) => Accuracy * (Math.Abs(fields.DiscreteFluxes[k]) + Math.Abs(fields.Fluxes[k].Total));
        if (DualBasis.IsOneByOne(space.Domain))
        {
            (duals, weights, doubts) = (fields.Duals, deltas, Arrays.Of(deltas.Length, OfData));
        }
        else
        {
            bool isSpanned = fields.Duals[0].Coefficients.SequenceEqual(deltas);
            duals = isSpanned ? fields.Duals : [.. fields.Duals, space.SolveDual(deltas, null, fields.Y, 1)];
            (weights, doubts) = (isSpanned ? [1] : [0, 1], new double[duals.Length]);
        }

        SolveError = ErrorOf(fields.Y);
        for (int k = 0; k < duals.Length; k++)
        {
            SolveError += Math.Abs(weights[k]) * ErrorOf(duals[k].Regular);
        }

        means = new DiscMeans(space.Mesh, [fields.Y.Function, .. duals.Select(dual => dual.Regular.Function)]);
    }

    private double Accuracy { get; }

    /// <summary>What the errors of the datum's integrals add to y at a point, by the maximum principle.</summary>
    private double DataError { get; }

    /// <summary>The L² error that the linear solves leave in z_h.</summary>
    private double SolveError { get; }

    public static QuantitySummary[] Of(Discretization space, FieldSolution fields)
    {
        IReadOnlyList<Quantity> quantities = space.Problem.Quantities;
        if (quantities.Count == 0)
        {
            return [];
        }

        var measures = new QuantityMeasures(space, fields);
        var summaries = new QuantitySummary[quantities.Count];
        measures.AtPoints(summaries);
        for (int index = 0; index < summaries.Length; index++)
        {
            summaries[index] ??= quantities[index].Hole is int hole
                ? measures.Through(hole)
                : measures.Weighted(quantities[index].Weight!);
        }

        return summaries;
    }

    private static double ErrorOf(PoissonSolution solution) => solution.AlgebraicError + (Rounding * solution.Norm);

    /// <summary>Fills in those of the quantities that are point values.</summary>
    private void AtPoints(QuantitySummary[] summaries)
    {
        IReadOnlyList<Quantity> quantities = space.Problem.Quantities;
        int[] points = Array.FindAll(Arrays.Of(quantities.Count, k => k), k => quantities[k].Place is not null);
        var settings = new PointSetting[points.Length];
        space.Team.For(points.Length, worthSharing: true, k =>
            settings[k] = quantities[points[k]].SettingFor(space.Data, space.Team.Cancellation));

        // Neighbouring discs take turns, so that each finds most of its cells in the cache.
        int[] order = Arrays.Of(points.Length, k => k);
        Array.Sort(Array.ConvertAll(settings, setting => setting.Disc.PlaceInBands), order);

        // The d_k are harmonic, so their means are their values.
        Point[] centres = Array.ConvertAll(settings, setting => setting.Disc.Centre);
        double[][] singular = Array.ConvertAll(duals, dual => dual.Singular.ValuesAt(space.Domain, centres));
        double[]? exact = space.Data.Exact?.ValuesAt(space.Domain, centres);
        space.Team.For(points.Length, worthSharing: true, turn =>
        {
            int k = order[turn];
            PointSetting at = settings[k];
            (double[] values, double cells) = means.Over(at.Disc, at.Halves);
            values[0] += at.OfSource;
            for (int dual = 0; dual < duals.Length; dual++)
            {
                values[dual + 1] += singular[dual][k];
            }

            double noise = (at.Disc.Norm * SolveError) + DataError + (Inside * Math.Abs(at.OfSource));
            summaries[points[k]] = Summary(values, noise, exact?[k]) with { IsResolved = cells >= ResolvedDisc };
        });
    }

    private QuantitySummary Weighted(IField weight)
    {
        double scale = space.Domain.Placement.Scale;
        Term[] terms =
        [
            new(new NamedField("weight", weight), null),
            new(null, fields.Y.Function),
            .. duals.Select(dual => dual.Term),
            .. space.Data.Exact is null ? [] : (Term[])[new(space.Data.Exact, null)],
        ];
        double[] products = Array.ConvertAll(
            space.ProductsOf(terms, Arrays.Of(terms.Length, k => new Pair(0, k)), hasOwnField: true),
            product => scale * scale * product);
        double norm = scale * Math.Sqrt(products[0]);
        double error = SolveError + (Math.Sqrt(space.Domain.Area) / scale * DataError);
        return Summary(
            products[1..(duals.Length + 2)],
            (norm * error) + (Inside * Math.Abs(products[1])),
            space.Data.Exact is null ? null : products[^1]);
    }

    private QuantitySummary Through(int hole)
    {
        double[] values =
            [HoleFlux.Reactions(fields.Y, hole), .. duals.Select(p => HoleFlux.Reactions(p.Regular, hole))];
        values[0] -= HoleFlux.OfDivergence(space.Data, hole, space.Team.Cancellation);

        // The built-in solutions are real parts of functions that are analytic round every hole.
        double noise = HoleFlux.Noise(fields.Y, space.Domain, hole, SolveError);
        return Summary(values, noise, space.Problem.Datum.IsBuiltIn ? 0 : null);
    }

    /// <summary>From the values for y_h and for each of the duals.</summary>
    private QuantitySummary Summary(double[] values, double noise, double? exact)
    {
        double accurate = values[0];
        noise += Accuracy * Math.Abs(values[0]);
        for (int k = 0; k < duals.Length; k++)
        {
            accurate += weights[k] * values[k + 1];
            noise += doubts[k] * Math.Abs(values[k + 1]);
        }

        FieldMeasures.RequireFinite(accurate + noise);
        exact = exact is double known && double.IsFinite(known) ? known : null;
        return new QuantitySummary(values[0], values[1..(fields.Duals.Length + 1)], accurate, noise, true, exact);
    }
}
