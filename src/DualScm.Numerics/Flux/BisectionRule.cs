using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Flux;

/// <summary>
/// 2^level equal pieces, each halved while its midpoint m is below R and it is longer than h (m/R)^(1−μ).
/// </summary>
internal sealed class BisectionRule(MidpointSum sum, double logSide, double logH, double mu, double logRadius)
{
    /// <summary>A piece whose length equals its bound to this relative accuracy stays whole.</summary>
    private const double Tie = 1e-9;

    private static readonly double Log2 = Math.Log(2);

    public static double Sum(CornerSide side, int level, double mu, double radius, CancellationToken cancellation)
    {
        var sum = new MidpointSum([side], cancellation);
        var rule = new BisectionRule(sum, Math.Log(side.Length), -level * Log2, mu, Math.Log(radius));
        for (int index = 0; index < 1 << level; index++)
        {
            rule.Add(index, level);
        }

        return sum.Total();
    }

    /// <summary>The piece [index, index + 1] · 2^−depth of the side.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Add(long index, long depth)
    {
        // The first half is a loop, not a call: at the corner it is halved about level/μ times.
        for (; ; index *= 2, depth++)
        {
            double logLength = logSide - (depth * Log2), logPlace = Math.Log(index + 0.5);
            bool isTooLong = mu * logLength > logH + ((1 - mu) * (logPlace - logRadius)) + Tie;
            if (!isTooLong || logLength + logPlace > logRadius - 1e-14)
            {
                sum.Add(logLength + logPlace, 1 / (index + 0.5));
                return;
            }

            Add((2 * index) + 1, depth + 1);
        }
    }
}
