using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DualScm.Numerics;

/// <summary>A discrete Poisson problem: all that the finite element solves depend on.</summary>
public sealed record Problem
{
    /// <summary>A problem on any polygon.</summary>
    /// <param name="Domain">The domain.</param>
    /// <param name="Level">How often the coarse mesh is halved, from 0 to <see cref="MaxLevel"/>.</param>
    /// <param name="Datum">The boundary values and the source.</param>
    /// <param name="Regularization">How the boundary values are regularized.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter's type tells the two apart.")]
    public Problem(Domain Domain, int Level, Datum Datum, Regularization Regularization = Regularization.L2) =>
        (this.Domain, this.Level, this.Datum, this.Regularization) = (Domain, Level, Datum, Regularization);

    /// <summary>A problem on a sector, whose mesh has the size h = 2^−level.</summary>
    [OverloadResolutionPriority(1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter's type tells the two apart.")]
    public Problem(Sector Sector, int Level, Datum Datum, Regularization Regularization = Regularization.L2)
        : this(Domain.FromSector(Sector), Level, Datum, Regularization)
    {
    }

    /// <summary>The finest supported level.</summary>
    public static int MaxLevel => 14;

    /// <summary>The domain.</summary>
    public Domain Domain { get; init; }

    /// <summary>The domain if it is a sector, or else the sector of its widest angle. It sets the domain.</summary>
    public Sector Sector
    {
        get => Domain.Sector ?? Sector.FromDegrees(Domain.Pole.Degrees);
        init => Domain = Domain.FromSector(value);
    }

    /// <summary>How often the coarse mesh is halved.</summary>
    public int Level { get; init; }

    /// <summary>The boundary values and the source.</summary>
    public Datum Datum { get; init; }

    /// <summary>How the boundary values are regularized.</summary>
    public Regularization Regularization { get; init; }

    /// <summary>The values of the solution that are wanted besides its errors.</summary>
    public IReadOnlyList<Quantity> Quantities { get; init => field = ValueList.Of(value); } =
        ValueList.Of<Quantity>([]);

    /// <summary>The parts of a problem on a sector.</summary>
    public void Deconstruct(out Sector Sector, out int Level, out Datum Datum, out Regularization Regularization) =>
        (Sector, Level, Datum, Regularization) = (this.Sector, this.Level, this.Datum, this.Regularization);
}
