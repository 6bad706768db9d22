namespace DualScm.Numerics.Quantities;

/// <summary>
/// The disc over which a point value is averaged, since interpolating at the point is too erratic to extrapolate. With
/// t = r²/R², the bump ψ = 7 (1 − t)⁶ / πR² has the integral 1. So y(x₀) = (y, ψ) + (f, G), where −ΔG = δ − ψ and G
/// vanishes outside the disc. Lengths are local.
/// </summary>
internal sealed record Disc(Point Centre, double Radius)
{
    public const int Power = 6;

    /// <summary>With this share of the domain in each, a thousand discs cost about as much as a solve.</summary>
    private const double LargestShare = 1.0 / 200;

    /// <summary>Of the distance to the boundary. The hexagon round the disc then lies inside the domain.</summary>
    private const double Reach = 0.85;

    /// <summary>‖ψ‖.</summary>
    public double Norm => (Power + 1) / (Radius * Math.Sqrt(Math.PI * ((2 * Power) + 1)));

    /// <summary>∫ G.</summary>
    public double GreenIntegral => Radius * Radius / (4 * (Power + 2));

    /// <summary>Grows along each of 16 bands across the domain, and from band to band.</summary>
    public double PlaceInBands => (8 * Math.Floor(8 * Centre.Y)) + Centre.X;

    /// <summary>It is the same on every level, so that the error of the mean is smooth in h.</summary>
    public static Disc Around(Point centre, Domain domain)
    {
        double largest = Math.Sqrt(LargestShare * domain.Area / Math.PI) / domain.Placement.Scale;
        return new Disc(centre, Math.Min(Reach * domain.NearestEdge(centre).Distance, largest));
    }

    /// <summary>From −2πr G' = (1 − t)⁷ follows 4πG = −ln t − Σ (1 − t)^k / k, for k from 1 to 7.</summary>
    public double Green(Point offset)
    {
        double t = offset.Dot(offset) / (Radius * Radius), sum = 0;
        for (int k = Power + 1; k > 0; k--)
        {
            sum = (1 - t) * (sum + (1.0 / k));
        }

        return t < 1 ? (-Math.Log(t) - sum) / (4 * Math.PI) : 0;
    }

    public Point GreenGradient(Point offset)
    {
        double square = offset.Dot(offset), rest = Math.Max(0, 1 - (square / (Radius * Radius)));
        return -Math.Pow(rest, Power + 1) / (Math.Tau * square) * offset;
    }
}
