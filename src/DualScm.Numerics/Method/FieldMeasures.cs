using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>Reduces the fields of a solve to the inner products from which all errors follow.</summary>
internal static class FieldMeasures
{
    /// <summary>
    /// Once a difference of squares falls to this share of its terms, it has only about nine digits left.
    /// </summary>
    private const double Cancellation = 1e-6;

    /// <summary>What is left, relative to y_h, of the error of a solution that the mesh holds exactly.</summary>
    private const double RoundingOfSolution = 1e-12;

    public static FieldSummary AgainstExact(Discretization space, FieldSolution fields)
    {
        (double ee, double ep, double pp, double yp) = space.ProductsWithExact(fields.Y, fields.Complement?.DualPart);
        FieldSummary summary = Summary(space, fields, ErrorKind.Exact, Math.Sqrt(ee));
        if (fields.Complement is not Complement complement)
        {
            return summary;
        }

        double delta = ep / pp, leastSquared = ee - (delta * ep);
        if (leastSquared < Cancellation * ee)
        {
            // Near 360° the error is almost a multiple of p_h. Subtracting that point by point keeps the digits.
            (double rest, double restOnDual, _, _) = space.ProductsWithExact(fields.Y, complement.DualPart, delta);
            (delta, leastSquared) = (delta + (restOnDual / pp), rest - (restOnDual * restOnDual / pp));
        }

        var best = new BestCorrection(delta, Math.Sqrt(Math.Max(0, leastSquared)));
        return summary with { Correction = Correction(complement, pp, yp) with { Best = best } };
    }

    /// <summary>At level 0 there is no <paramref name="coarser"/> solution, and so no error.</summary>
    public static FieldSummary AgainstCoarser(Discretization space, FieldSolution fields, FieldSolution? coarser)
    {
        MeshFunction? changeOfY = coarser is null ? null : space.Difference(fields.Y, coarser.Y);
        if (fields.Complement is not (MeshFunction dualPart, _, _) complement)
        {
            double? error = changeOfY is null ? null : Math.Sqrt(space.Products(changeOfY, null, plusDual: false).VV);
            return Summary(space, fields, ErrorKind.Difference, error);
        }

        (_, double pp, double yp) = space.Products(fields.Y, dualPart, plusDual: true);
        CorrectionSummary correction = Correction(complement, pp, yp);
        if (changeOfY is null || coarser?.Complement is not Complement below)
        {
            return Summary(space, fields, ErrorKind.Difference, null) with { Correction = correction };
        }

        MeshFunction changeOfDual = space.Difference(dualPart, below.DualPart);
        (double yy, double dd, double yd) = space.Products(changeOfY, changeOfDual, plusDual: false);
        var change = new LevelChange(
            below.DiscreteFlux,
            yy,
            yd,
            space.Products(changeOfY, dualPart, plusDual: true).VP,
            dd,
            space.Products(changeOfDual, dualPart, plusDual: true).VP);
        FieldSummary summary = Summary(space, fields, ErrorKind.Difference, Math.Sqrt(yy));
        return summary with { Correction = correction with { Change = change } };
    }

    private static FieldSummary Summary(Discretization space, FieldSolution fields, ErrorKind kind, double? error) =>
        new()
        {
            Nodes = space.Mesh.Coarse.CountNodes(space.Mesh.Level),
            Iterations = space.Iterations,
            ErrorKind = kind,
            ErrorFem = error is double value ? RequireFinite(value) : null,
            Rounding = RoundingOfSolution * fields.Norm,
        };

    private static CorrectionSummary Correction(Complement complement, double pp, double yp)
    {
        RequireFinite(pp + yp + complement.DiscreteFlux + complement.Flux.Total);
        return new CorrectionSummary(pp, yp / pp, complement.DiscreteFlux, complement.Flux, null, null);
    }

    public static double RequireFinite(double value) =>
        double.IsFinite(value) ? value : throw new NumericsException("an integral overflowed: the data are too large");
}
