using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Flux;

/// <summary>The nodes r₁ = h^(1/μ), r_(j+1) = min(R, r_j + h r_j^(1−μ)), and equal elements beyond R.</summary>
internal static class GradedRule
{
    [MethodImpl(Simd.Kernel)]
    public static double Sum(CornerSide[] sides, int level, double mu, double radius, CancellationToken cancellation)
    {
        // Up to R ≤ 1 both sides have the same elements.
        var graded = new MidpointSum(sides, cancellation);
        double h = Math.ScaleB(1, -level), logH = Math.Log(h), logRadius = Math.Log(radius);
        double logNode = logH / mu;
        graded.Add(logNode - Math.Log(2), 2);
        while (logNode < logRadius)
        {
            // The element is [r, r (1 + q)], with q = h r^−μ.
            double q = Math.Exp(logH - (mu * logNode)), next = logNode + Math.Log(1 + q);
            if (next >= logRadius)
            {
                (q, next) = (Math.Exp(logRadius - logNode) - 1, logRadius);
            }

            graded.Add(logNode + Math.Log(1 + (q / 2)), q / (1 + (q / 2)));
            logNode = next;
        }

        double total = graded.Total(), start = logNode == logRadius ? radius : Math.Exp(logNode);
        foreach (CornerSide side in sides)
        {
            var uniform = new MidpointSum([side], cancellation);
            int pieces = (int)Math.Ceiling(((side.Length - start) / h) - 1e-9);
            for (int piece = 0; piece < pieces; piece++)
            {
                double length = (side.Length - start) / pieces, midpoint = start + ((piece + 0.5) * length);
                uniform.Add(Math.Log(midpoint), length / midpoint);
            }

            total += uniform.Total();
        }

        return total;
    }
}
