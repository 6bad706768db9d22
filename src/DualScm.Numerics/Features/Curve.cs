using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Features;

/// <summary>How a field behaves next to a curve, from mild to rough.</summary>
internal enum Roughness
{
    /// <summary>Smooth up to the curve, as at a jump or kink.</summary>
    Cut,

    /// <summary>Like a positive power of the distance.</summary>
    Root,

    /// <summary>Perhaps unbounded.</summary>
    Pole,
}

/// <summary>A smooth function whose level sets are curves.</summary>
internal interface ILevelFunction
{
    double At(in Site site, Point offset);

    Enclosure On(in Region region);
}

/// <summary>Where a function has a level, within the region in which it was found.</summary>
internal sealed class Curve(
    ILevelFunction function, double level, Roughness kind, in Region region, in Enclosure bounds)
{
    /// <summary>Tangents are closed in on to this share of a segment, below which the lens has no area.</summary>
    private const double Shortest = 1e-7;

    private readonly Site site = region.Site;
    private readonly Point centre = region.Centre;
    private readonly Enclosure bounds = bounds;

    public ILevelFunction Function => function;

    public double Level => level;

    public Roughness Kind => kind;

    public ref readonly Enclosure Bounds => ref bounds;

    public bool IsStraight { get; } = bounds.IsAffine;

    /// <summary>The rounding error of <see cref="At"/>.</summary>
    public double Noise { get; } = bounds.Noise + (2.3e-16 * Math.Abs(level));

    /// <summary>The function less the level.</summary>
    [MethodImpl(Simd.Inline)]
    public double At(Point offset) => IsStraight
        ? bounds.Centre - level + (bounds.AlongX.Low * (offset.X - centre.X))
            + (bounds.AlongY.Low * (offset.Y - centre.Y))
        : function.At(site, offset) - level;

    /// <summary>Whether it may cross a part of its region. A singular curve counts for all parts.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool Touches(in Region part)
    {
        Interval range = At(part.Centre) + part.Spread(bounds.AlongX, bounds.AlongY);
        return kind != Roughness.Cut || !bounds.IsNearlyAffine || !(range.Low >= -4 * Noise || range.High <= 4 * Noise);
    }

    /// <summary>
    /// The share of the way from a to b at which the curve is met, for a function that is monotone on that way. Beyond
    /// the ends it is a linear estimate.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double Crossing(Point a, Point b)
    {
        double atLow = At(a), atHigh = At(b), share = atLow / (atLow - atHigh);
        if (IsStraight || !(share is > 0 and < 1))
        {
            return double.IsNaN(share) ? double.PositiveInfinity : share;
        }

        // The secant rule, which halves the bracket where it would leave it or is slow.
        (double low, double high, double last, double atLast) = (0, 1, 0, atLow);
        for (int step = 1; ; step++)
        {
            double value = At(a + (share * (b - a)));
            (low, high) = value > 0 == atLow > 0 ? (share, high) : (low, share);
            double next = share - (value * (share - last) / (value - atLast));
            bool isInside = next >= low && next <= high;
            if (!(Math.Abs(value) > Noise) || high - low < 4e-16 || step == 200)
            {
                return isInside ? next : share;
            }

            (last, atLast, share) = (share, value, isInside && step % 6 != 0 ? next : (low + high) / 2);
        }
    }

    /// <summary>Adds every share of the way from a to b at which the curve is crossed.</summary>
    public void AddCrossings(Point a, Point b, List<double> shares)
    {
        if (IsStraight || !bounds.Along(b - a).Contains(0))
        {
            AddCrossing(a, b, 0, 1, shares);
        }
        else if (Math.Abs(At(a)) + Math.Abs(At(b)) + Math.Abs(At(a + (0.382 * (b - a)))) > 8 * Noise)
        {
            Isolate(a, b, 0, 1, shares);
        }
    }

    private void Isolate(Point a, Point b, double from, double to, List<double> shares)
    {
        Enclosure part = function.On(Region.Between(site, a + (from * (b - a)), a + (to * (b - a))));
        if (!part.Range.Contains(level))
        {
            return;
        }

        if (to - from < Shortest || part.Range.Width <= 8 * Noise || !part.Along(b - a).Contains(0))
        {
            AddCrossing(a, b, from, to, shares);
            return;
        }

        Isolate(a, b, from, (from + to) / 2, shares);
        Isolate(a, b, (from + to) / 2, to, shares);
    }

    private void AddCrossing(Point a, Point b, double from, double to, List<double> shares)
    {
        if (Crossing(a + (from * (b - a)), a + (to * (b - a))) is >= 0 and <= 1 and double share)
        {
            shares.Add(from + (share * (to - from)));
        }
    }
}
