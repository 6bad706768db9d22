using System.Numerics;
using DualScm.Numerics.Domains;
using static DualScm.Numerics.Tests.Meshing.Outlines;

namespace DualScm.Numerics.Tests.Support;

/// <summary>Domains with several corners, and the corners' functions in plain complex arithmetic.</summary>
internal static class Polygons
{
    public static Point[][] Loops(string name) => name switch
    {
        "L" => [L],
        "star" => [Round(10, k => k % 2 == 0 ? 1 : 0.4)],
        "staircase" => [Loop(0, 0, 5, 0, 5, 1, 4, 1, 4, 2, 3, 2, 3, 3, 2, 3, 2, 4, 1, 4, 1, 5, 0, 5)],
        "comb" => [Comb(4)],
        "spiral" => [Loop(0, 0, 5, 0, 5, 5, 0, 5, 0, 2, 3, 2, 3, 3, 1, 3, 1, 4, 4, 4, 4, 1, 0, 1)],
        "frame" => [Rectangle(-1, -1, 1, 1), Rectangle(-0.3, -0.4, 0.4, 0.3)],
        "notch" => [Loop(0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, -1, 1, -1, -1, 1, -1, 1, -double.TanPi(1.0 / 36))],
        "gear" => [Round(20, k => k % 2 == 0 ? 1 : 0.6)],
        "cut-out" => [Rectangle(-1, -1, 1, 1), Round(40, _ => 0.5)],
        _ => throw new ArgumentException(name),
    };

    public static Domain Named(string name) => ToDomain(Loops(name));

    /// <summary>ζ^a at a local point, by the definition log ζ = Log(−v / (1 − v/ρ)) + iω/2.</summary>
    public static Complex Power(Cut cut, double a, Point point)
    {
        Point offset = point - cut.Vertex.Position;
        Complex v = new Complex(offset.X, offset.Y) / new Complex(cut.Outwards.X, cut.Outwards.Y);
        return Complex.Exp(a * (Complex.Log(-v / (1 - (v / cut.Length))) + new Complex(0, cut.Vertex.Radians / 2)));
    }

    /// <summary>The derivative of Im ζ^λ in a direction, by differences of the fourth order.</summary>
    public static double Slope(Cut cut, Point point, Point direction, double step)
    {
        double At(int k) => Power(cut, cut.Vertex.Lambda, point + (k * step * direction)).Imaginary;
        return ((8 * (At(1) - At(-1))) - (At(2) - At(-2))) / (12 * step);
    }
}
