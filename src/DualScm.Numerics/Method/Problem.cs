namespace DualScm.Numerics;

/// <summary>A discrete Poisson problem: all that the finite element solves depend on.</summary>
/// <param name="Sector">The domain.</param>
/// <param name="Level">The mesh, of size h = 2^−level, from 0 to <see cref="MaxLevel"/>.</param>
/// <param name="Datum">The boundary values and the source.</param>
/// <param name="Regularization">How the boundary values are regularized.</param>
public sealed record Problem(Sector Sector, int Level, Datum Datum, Regularization Regularization = Regularization.L2)
{
    /// <summary>The finest supported level.</summary>
    public static int MaxLevel => 14;
}
