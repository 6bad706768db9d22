namespace DualScm.Numerics.Geometry;

internal readonly record struct Triangle(Point First, Point Second, Point Third)
{
    public double Area => Math.Abs(TwiceSignedArea) / 2;

    public double Diameter =>
        Math.Max((First - Second).Length, Math.Max((Second - Third).Length, (Third - First).Length));

    /// <summary>The gradient of the first barycentric coordinate.</summary>
    public Point FirstGradient => 1 / TwiceSignedArea * new Point(Second.Y - Third.Y, Third.X - Second.X);

    public Point SecondGradient => 1 / TwiceSignedArea * new Point(Third.Y - First.Y, First.X - Third.X);

    private double TwiceSignedArea => (First - Third).Cross(Second - Third);

    /// <summary>The first two barycentric coordinates of a point.</summary>
    public Point Barycentric(Point point) => new(
        (point - Third).Cross(Second - Third) / TwiceSignedArea,
        (First - Third).Cross(point - Third) / TwiceSignedArea);

    public Point At(Point barycentric) =>
        (barycentric.X * First) + (barycentric.Y * Second) + ((1 - barycentric.X - barycentric.Y) * Third);

    /// <summary>Whether the point is inside, or outside by no more than rounding.</summary>
    public bool Holds(Point point)
    {
        (double first, double second) = Barycentric(point);
        return Math.Min(Math.Min(first, second), 1 - first - second) > -1e-10;
    }
}
