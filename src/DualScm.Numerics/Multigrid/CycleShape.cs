namespace DualScm.Numerics.Multigrid;

/// <summary>How much a cycle smooths, and which levels it visits twice.</summary>
internal sealed class CycleShape
{
    private const int FewestSteps = 3, MostSteps = 48;

    /// <summary>The steps damp the upper part of the smoother's spectrum by this factor.</summary>
    private const double Reduction = 30;

    /// <summary>The end of that spectrum, with the error of <see cref="CellBound"/>.</summary>
    private const double Highest = 1.01;

    private readonly bool revisitsAll;

    private CycleShape(int steps, bool revisitsAll = false)
    {
        this.revisitsAll = revisitsAll;

        // Chebyshev's polynomial on [lowest, highest]. More steps reach further down.
        double root = Math.Tanh(Math.Acosh(Reduction) / (2 * steps)), lowest = Highest * root * root;
        Dampings = new float[steps];
        for (int step = 0; step < steps; step++)
        {
            double node = double.CosPi((RootAt(step, steps) + 0.5) / steps);
            Dampings[step] = (float)(2 / (Highest + lowest + ((Highest - lowest) * node)));
        }
    }

    public static CycleShape Usual { get; } = new(FewestSteps);

    /// <summary>For a mesh in which it smooths stretched cells without lines.</summary>
    public static CycleShape Thorough { get; } = new(2 * FewestSteps);

    /// <summary>The reciprocal roots of the polynomial.</summary>
    public float[] Dampings { get; }

    /// <summary>With twice the steps, for flat triangles that no line runs through.</summary>
    public CycleShape Stronger() => Dampings.Length < MostSteps ? new(2 * Dampings.Length, true) : this;

    /// <summary>
    /// Each level misjudges a corner's singular function a little, and in a V-cycle that adds up. Visiting every other
    /// level twice keeps the iterations independent of h. More visits would mostly work on the rims of small tiles.
    /// </summary>
    public bool Revisits(int depth, int cells) => revisitsAll ? cells >= 2 : depth % 2 == 1 && cells >= 4;

    /// <summary>Pairs large roots with small ones, after Lebedev and Finogenov, so that no step overflows.</summary>
    private static int RootAt(int step, int steps) => steps <= FewestSteps ? step
        : step % 2 == 0 ? RootAt(step / 2, steps / 2)
        : steps - 1 - RootAt(step / 2, steps / 2);
}
