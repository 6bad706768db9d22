using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;

namespace DualScm.Sweeps.Loading;

/// <summary>Some axes with their values, and null for the others. A sweep is a list of cases, each a product.</summary>
internal sealed record Case
{
    public static Case Empty { get; } = new();

    public List<DomainSource>? Domains { get; init; }

    public AngleAxis? Angles { get; init; }

    public LevelAxis? Levels { get; init; }

    public List<string>? Data { get; init; }

    /// <summary>Values of <see cref="Regularization"/>.</summary>
    public List<int>? Regularizations { get; init; }

    /// <summary>Values of <see cref="Quadrature"/>.</summary>
    public List<int>? Quadratures { get; init; }

    public GradingAxis? Mu { get; init; }

    public GradingAxis? Radius { get; init; }

    /// <summary>This case's axes, and the other's where this has none.</summary>
    public Case Over(Case other) => new()
    {
        Domains = Domains ?? other.Domains,
        Angles = Angles ?? other.Angles,
        Levels = Levels ?? other.Levels,
        Data = Data ?? other.Data,
        Regularizations = Regularizations ?? other.Regularizations,
        Quadratures = Quadratures ?? other.Quadratures,
        Mu = Mu ?? other.Mu,
        Radius = Radius ?? other.Radius,
    };
}
