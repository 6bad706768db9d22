using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>
/// The map between the user's coordinates and the local ones of the numerics, in which a domain is between 1 and 2
/// across and lies within 4 of the origin. It converts every given node both ways without rounding.
/// </summary>
/// <param name="Origin">The user's coordinates of the local origin.</param>
/// <param name="Scale">The user's length of the local unit, a power of two.</param>
internal sealed record Placement(Point Origin, double Scale)
{
    public static Placement Identity { get; } = new(default, 1);

    public static Placement Of(IEnumerable<Point> nodes)
    {
        (Point low, Point high) = Box.Around(nodes);
        double across = Math.Max(high.X - low.X, high.Y - low.Y);
        return new Placement(
            new Point(Shift(low.X, high.X), Shift(low.Y, high.Y)),
            Math.ScaleB(1, Math.ILogB(Math.BitDecrement(across))));
    }

    public Point ToLocal(Point user) => 1 / Scale * (user - Origin);

    public Point ToUser(Point local) => Origin + (Scale * local);

    /// <summary>The difference of two numbers within a factor 2 of each other is exact. Others need no shift.</summary>
    private static double Shift(double low, double high) =>
        (low > 0 && high <= 2 * low) || (high < 0 && low >= 2 * high) ? (low + high) / 2 : 0;
}
