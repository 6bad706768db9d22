namespace DualScm.Numerics;

/// <summary>How the flux integral treats the two sides that meet at the corner.</summary>
public enum Quadrature
{
    /// <summary>Accurate to 1e-10.</summary>
    Exact,

    /// <summary>The midpoint rule on elements of length h r^(1−μ) within the radius R.</summary>
    Graded,

    /// <summary>The midpoint rule on pieces halved until they are no longer than h (r/R)^(1−μ).</summary>
    Bisection,
}

/// <summary>A quadrature for the flux integral (u, ∂ₙs) over the boundary, with its grading.</summary>
public sealed record FluxRule
{
    /// <summary>The most elements that a rule may put on one side.</summary>
    internal const long MaxElements = 200_000_000;

    private FluxRule(Quadrature quadrature, double? mu, double? radius)
    {
        Quadrature = quadrature;
        Mu = mu;
        Radius = radius;
    }

    /// <summary>The rule without quadrature error.</summary>
    public static FluxRule Exact { get; } = new(Quadrature.Exact, null, null);

    /// <summary>The kind of rule.</summary>
    public Quadrature Quadrature { get; }

    /// <summary>The grading μ, or null for <see cref="Exact"/>.</summary>
    public double? Mu { get; }

    /// <summary>The radius R of the graded zone, or null for <see cref="Exact"/>.</summary>
    public double? Radius { get; }

    /// <summary>The <see cref="Quadrature.Graded"/> rule, for μ and R in (0, 1].</summary>
    public static FluxRule Graded(double mu, double radius = 0.1) => Checked(Quadrature.Graded, mu, radius);

    /// <summary>The <see cref="Quadrature.Bisection"/> rule, for μ and R in (0, 1].</summary>
    public static FluxRule Bisection(double mu, double radius = 0.1) => Checked(Quadrature.Bisection, mu, radius);

    /// <summary>A close upper bound on the elements of one side, from ∫ dr / (element length at r).</summary>
    internal double EstimateElements(int level)
    {
        double perUnit = Math.ScaleB(1, level);
        return (Mu, Radius) switch
        {
            (double mu, double radius) when Quadrature == Quadrature.Graded =>
                (Math.Max(0, (perUnit * Math.Pow(radius, mu)) - 1) / (mu * Math.Log(2))) + (2 * perUnit),
            (double mu, double radius) => (2 * Math.Max(1, perUnit * radius) / mu) + (2 * perUnit),
            _ => 0,
        };
    }

    private static FluxRule Checked(Quadrature quadrature, double mu, double radius) => (mu, radius) switch
    {
        (not (> 0 and <= 1), _) => throw new ArgumentOutOfRangeException(nameof(mu), mu, "μ must lie in (0, 1]."),
        (_, not (> 0 and <= 1)) =>
            throw new ArgumentOutOfRangeException(nameof(radius), radius, "R must lie in (0, 1]."),
        _ => new FluxRule(quadrature, mu, radius),
    };
}
