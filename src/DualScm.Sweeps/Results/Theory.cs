using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Results;

/// <summary>The asymptotic orders of convergence for the built-in data.</summary>
internal static class Theory
{
    /// <summary>The order of linear elements, and of the midpoint rule, where nothing is singular.</summary>
    private const double FullOrder = 2;

    /// <summary>The polar angle of the point where step and spike are singular.</summary>
    private static readonly double AngleOfSingularPoint = Math.Atan2(OffCorner.Position.Y, OffCorner.Position.X);

    public static Orders Predict(SeriesKey series, BuiltInDatum datum)
    {
        Sector sector = series.Domain.Widest;
        bool isSector = series.Polygon is null;
        double a = datum.Exponent;
        bool isPower = datum.Family == DatumFamily.Power;
        if (isPower && (Math.Abs(double.SinPi(a / sector.Lambda)) < 1e-9 || (!isSector && double.IsInteger(a))))
        {
            // The datum vanishes on both sides of the corner, and the leading terms with it. On a polygon, whether a
            // whole power is a polynomial depends on the cuts.
            return default;
        }

        // Near a point where y ~ r^a, no piecewise linear function comes closer than h^(1+a). A jump has a = 0.
        bool singular = isPower || (datum.Family != DatumFamily.Smooth && sector.Radians >= AngleOfSingularPoint);
        double approximation = singular ? Math.Min(FullOrder, 1 + a) : FullOrder;

        // Both regularizations reproduce constants, and l2 linear functions: then y_h has no error.
        bool keepsLinear = series.Regularization == Regularization.L2;
        bool isConstant = datum is { Family: DatumFamily.Spike, Exponent: 0 };
        bool reproduced = isConstant || (a == 1 && keepsLinear);
        if (!sector.IsReentrant || series.Polygon?.Corners == 0)
        {
            return new Orders(reproduced ? null : approximation, null);
        }

        // The first term r^k at the corner that the mesh does not reproduce pollutes y_h with order λ + k.
        // Among several corners, the powers of the others are smooth terms.
        bool isAlone = series.Domain.Corners <= 1;
        double smooth = keepsLinear ? 2 : 1;
        double pollution = sector.Lambda + (!isPower ? smooth : isAlone ? a : Math.Min(a, smooth));
        double? fem = reproduced ? null : Math.Min(approximation, pollution);
        if (series.Mu is not double mu)
        {
            return new Orders(fem, isConstant ? null : approximation);
        }

        // The midpoint rule misses h^((λ+k)/μ) of the flux on the first element, where u ~ r^k, constants included.
        double k = isPower ? isAlone ? a : Math.Min(a, 0) : isSector && datum.Family == DatumFamily.Smooth ? 1 : 0;
        return new Orders(fem, Math.Min(isConstant ? FullOrder : approximation, (sector.Lambda + k) / mu));
    }
}
