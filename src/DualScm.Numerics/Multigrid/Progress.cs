namespace DualScm.Numerics.Multigrid;

/// <summary>Follows the changes of an iteration. It estimates the error left, and says how to go on.</summary>
internal sealed class Progress(Accuracy accuracy, double size, CycleShape shape, Func<double> interpolationError)
{
    /// <summary>A change this small, relative to the solution, is rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>So is one this small that no longer shrinks, as on flat triangles, whose weights cancel.</summary>
    private const double Stagnation = 1e-13;

    /// <summary>Iterations that leave more than this share of the last change call for a stronger cycle.</summary>
    private const double Slow = 0.25;

    private double? meshError = accuracy.MeshError;

    /// <summary>The first iteration mostly smooths the start, so its change says nothing about the rate.</summary>
    private int iterationsOfShape = -1;
    private double ratioBefore;

    /// <summary>Once a cycle has proved slow, the ratios swing, and two good ones promise no third.</summary>
    private double leastRatio;

    public int Iterations { get; private set; }

    /// <summary>Roughly the size of the next change.</summary>
    public double Magnitude { get; private set; } = size;

    public CycleShape Shape { get; private set; } = shape;

    public double Norm { get; private set; }

    public double ErrorLeft { get; private set; }

    public double MeshError => meshError ??= interpolationError();

    public bool IsDoneAfter((double Change, double Norm) step)
    {
        (double change, Norm) = step;
        if (!double.IsFinite(change + Norm))
        {
            throw new NumericsException("the linear solve overflowed: the data or the angle are too extreme");
        }

        // The error left is the rest of a geometric series. Its ratio is the worse of the last two, and at least 1/10.
        double ratio = ++Iterations == 1 ? 0.9 : Math.Clamp(change / Magnitude, 0.1, 0.9);
        double worse = Math.Max(Math.Max(ratio, ratioBefore), leastRatio), left = change * worse / (1 - worse);
        bool isRounding = change <= Rounding * Norm || (Iterations > 1 && ratio > 0.5 && change <= Stagnation * Norm);
        ErrorLeft = Math.Max(isRounding ? change : left, Rounding * Norm);
        bool isSmall = left <= Math.Min(accuracy.OfSolution * Norm, accuracy.Absolute);
        if (isRounding || (isSmall && left <= accuracy.OfMeshError * MeshError))
        {
            return true;
        }

        if (Iterations == accuracy.MaxIterations)
        {
            throw new NumericsException(
                $"the linear solve did not converge in {accuracy.MaxIterations} iterations "
                + FormattableString.Invariant($"(the last changed the solution by {change:0.0e0})"));
        }

        // Conjugate gradients often take one poor step among good ones.
        if (++iterationsOfShape >= 2 && ratio > Slow && ratio * ratioBefore > Slow * Slow)
        {
            (Shape, iterationsOfShape, leastRatio) = (Shape.Stronger(), 0, Slow);
        }

        (Magnitude, ratioBefore) = (change, Iterations == 1 ? 0 : ratio);
        return false;
    }
}
