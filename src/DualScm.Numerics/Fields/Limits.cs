namespace DualScm.Numerics.Fields;

/// <summary>The powers of the distance that a field must stay above.</summary>
/// <param name="AtPoints">Towards a point.</param>
/// <param name="AtCurves">Towards a side or an inner line.</param>
/// <param name="Reason">For the message that refuses more.</param>
internal sealed record Limits(double AtPoints, double AtCurves, string Reason)
{
    /// <summary>How well an exponent is known where places are rounded.</summary>
    public const double Slack = 1e-5;

    public static Limits Integrable { get; } = new(-2, -1, "it is not integrable");

    public static Limits Source { get; } = new(-2, -1, "it is not integrable; give so singular a source through f_div");

    public static Limits Divergence { get; } = new(-1, -0.5, "its components must be in L²(Ω)");

    public static Limits Weight { get; } = new(-1, -0.5, "it must be in L²(Ω)");

    public static Limits Solution { get; } =
        new(-0.5001, -0.5, "the solution for boundary values in L²(Γ) grows more slowly");
}
