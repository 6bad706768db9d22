using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Features;

/// <summary>What interval arithmetic knows of a function on a <see cref="Region"/>.</summary>
/// <param name="Centre">Its value at the centre.</param>
/// <param name="Noise">A bound on the rounding error of that value.</param>
/// <param name="Range">Bounds on its values.</param>
/// <param name="AlongX">Bounds on its derivative in x. Across a jump there are none.</param>
/// <param name="AlongY">Bounds on its derivative in y.</param>
internal readonly record struct Enclosure(double Centre, double Noise, Interval Range, Interval AlongX, Interval AlongY)
{
    public bool IsAffine => AlongX.IsPoint && AlongY.IsPoint;

    /// <summary>Whether the gradient may vanish somewhere.</summary>
    public bool MayBeStationary => AlongX.Contains(0) && AlongY.Contains(0);

    /// <summary>Whether the gradient varies by less than its own length.</summary>
    public bool IsNearlyAffine => AlongX.Width + AlongY.Width <= AlongX.Least + AlongY.Least;

    /// <summary>Bounds on the change over a step.</summary>
    [MethodImpl(Simd.Inline)]
    public Interval Along(Point step) => (step.X * AlongX) + (step.Y * AlongY);
}
