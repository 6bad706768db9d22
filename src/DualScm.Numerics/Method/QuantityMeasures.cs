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
    private readonly double area;

    private QuantityMeasures(Discretization space, FieldSolution fields)
    {
        (this.space, this.fields) = (space, fields);
        Accuracy = Math.Max(space.Data.Accuracy, space.Problem.Datum.HasSource ? Inside : OnBoundary);
        DataError = space.Data.Accuracy * space.Data.Size;
        double[] deltas = fields.ExactDeltas;
        double OfData(int k) => Accuracy * (Math.Abs(fields.DiscreteFluxes[k]) + Math.Abs(fields.Fluxes[k].Total));
        if (DualBasis.IsOneByOne(space.Domain))
        {
            (duals, weights, doubts) = (fields.Duals, deltas, [.. deltas.Select((_, k) => OfData(k))]);
        }
        else
        {
            bool isSpanned = fields.Duals[0].Coefficients.SequenceEqual(deltas);
            duals = isSpanned ? fields.Duals : [.. fields.Duals, space.SolveDual(deltas, null, fields.Y.MeshError)];
            (weights, doubts) = (isSpanned ? [1] : [0, 1], new double[duals.Length]);
        }

        means = new DiscMeans(space.Mesh, [fields.Y.Function, .. duals.Select(dual => dual.Regular.Function)]);
        area = space.Domain.Area / Math.Pow(space.Domain.Placement.Scale, 2);
    }

    private double Accuracy { get; }

    /// <summary>What the errors of the datum's integrals add to y at a point, by the maximum principle.</summary>
    private double DataError { get; }

    /// <summary>The L² error that the linear solves leave in z_h.</summary>
    private double SolveError =>
        ErrorOf(fields.Y) + duals.Select((dual, k) => Math.Abs(weights[k]) * ErrorOf(dual.Regular)).Sum();

    public static QuantitySummary[] Of(Discretization space, FieldSolution fields)
    {
        IReadOnlyList<Quantity> quantities = space.Problem.Quantities;
        if (quantities.Count == 0)
        {
            return [];
        }

        var measures = new QuantityMeasures(space, fields);
        var summaries = new QuantitySummary[quantities.Count];
        space.Team.For(summaries.Length, worthSharing: true, index =>
        {
            using var alone = new Team(1, space.Team.Cancellation);
            summaries[index] = quantities[index].Place is null ? null! : measures.At(quantities[index], alone);
        });
        for (int index = 0; index < summaries.Length; index++)
        {
            summaries[index] ??= quantities[index].Hole is int hole
                ? measures.Through(hole)
                : measures.Weighted(quantities[index].Weight!);
        }

        return summaries;
    }

    private static double ErrorOf(PoissonSolution solution) => solution.AlgebraicError + (Rounding * solution.Norm);

    private QuantitySummary At(Quantity quantity, Team team)
    {
        var disc = Disc.Around(space.Domain.Placement.ToLocal(quantity.Place!.Value), space.Domain, area);
        double Value(NamedField field) => field.ValuesAt(space.Domain, [disc.Centre])[0];

        // The d_k are harmonic, so their means are their values.
        (double[] values, double cells) = means.Over(disc);
        double ofSource = quantity.Remember(space.Data, () => DiscSource.Of(disc, space.Data, team));
        values[0] += ofSource;
        for (int k = 0; k < duals.Length; k++)
        {
            values[k + 1] += Value(duals[k].Singular);
        }

        double? exact = space.Data.Exact is NamedField known ? Value(known) : null;
        double noise = (disc.Norm * SolveError) + DataError + (Inside * Math.Abs(ofSource));
        return Summary(values, noise, exact) with { IsResolved = cells >= ResolvedDisc };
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
        return Summary(
            products[1..(duals.Length + 2)],
            (norm * (SolveError + (Math.Sqrt(area) * DataError))) + (Inside * Math.Abs(products[1])),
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

        FieldMeasures.RequireFinite(values.Sum() + noise);
        exact = exact is double known && double.IsFinite(known) ? known : null;
        return new QuantitySummary(values[0], values[1..(fields.Duals.Length + 1)], accurate, noise, true, exact);
    }
}
