namespace DualScm.Numerics.Geometry;

/// <summary>A rectangle along the axes.</summary>
internal readonly record struct Box(Point Low, Point High)
{
    public Point Centre => 0.5 * (Low + High);

    public static Box Around(IEnumerable<Point> points)
    {
        Point low = new(double.PositiveInfinity, double.PositiveInfinity), high = -1 * low;
        foreach (Point point in points)
        {
            low = new Point(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y));
            high = new Point(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y));
        }

        return new Box(low, high);
    }
}
