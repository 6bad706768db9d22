namespace DualScm.Numerics;

/// <summary>
/// The mesh and the functions of the method at its nodes. The dual singular function counts as 0 at the corner, so
/// there <see cref="P"/> and <see cref="Z"/> hold their finite element parts alone.
/// </summary>
public sealed class NodalSolution
{
    internal NodalSolution(Outcome outcome) => Outcome = outcome;

    /// <summary>The numbers of the configuration.</summary>
    public Outcome Outcome { get; }

    /// <summary>The mesh nodes. The corner is the first.</summary>
    public IReadOnlyList<Point> Nodes { get; internal init; } = [];

    /// <summary>Three node indices for each triangle, anticlockwise.</summary>
    public IReadOnlyList<int> Triangles { get; internal init; } = [];

    /// <summary>The plain finite element solution y_h.</summary>
    public IReadOnlyList<double> Y { get; internal init; } = [];

    /// <summary>The corrected solution z_h, or null on a convex domain.</summary>
    public IReadOnlyList<double>? Z { get; internal init; }

    /// <summary>The dual singular function p_h, or null on a convex domain.</summary>
    public IReadOnlyList<double>? P { get; internal init; }

    /// <summary>φ_h, which solves −Δφ = p_h with zero boundary values, or null on a convex domain.</summary>
    public IReadOnlyList<double>? Phi { get; internal init; }

    /// <summary>The exact solution where one is known, and NaN at a node where it has no finite value.</summary>
    public IReadOnlyList<double>? Exact { get; internal init; }
}
