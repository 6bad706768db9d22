using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Method;

/// <summary>
/// The combinations of the p_k that a field solve computes. With few corners they are the p_k themselves, which serve
/// all rules. With many, one solve gives the whole correction Σ δ_k p_k of one rule. The choice depends on the domain
/// alone, so no row's bits depend on what else is in its sweep.
/// </summary>
internal static class DualBasis
{
    private const int MostCornersOneByOne = 8;

    public static bool IsOneByOne(Domain domain) => domain.Cuts.Length <= MostCornersOneByOne;

    public static int Count(Domain domain) => IsOneByOne(domain) ? domain.Cuts.Length : 1;

    /// <summary>The coefficients of the p_k in each function of the basis.</summary>
    public static double[][] For(Domain domain, double[] deltas) => IsOneByOne(domain)
        ? Arrays.Of(deltas.Length, own => Arrays.Of(deltas.Length, corner => corner == own ? 1.0 : 0))
        : [deltas];

    /// <summary>The coefficients of Σ δ_k p_k in the basis.</summary>
    public static double[] Weights(Domain domain, double[] deltas) => IsOneByOne(domain) ? deltas : [1];

    public static double LargestWeight(Domain domain, double[] deltas)
    {
        double largest = 0;
        foreach (double weight in Weights(domain, deltas))
        {
            largest = Math.Max(largest, Math.Abs(weight));
        }

        return largest;
    }
}
