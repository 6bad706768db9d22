namespace DualScm.Numerics;

/// <summary>How rough boundary values become the trace u^h of a finite element function.</summary>
public enum Regularization
{
    /// <summary>The L²(Γ) projection.</summary>
    L2,

    /// <summary>Carstensen's quasi-interpolant, with nodal values (u, φᵢ) / (1, φᵢ).</summary>
    Carstensen,
}
