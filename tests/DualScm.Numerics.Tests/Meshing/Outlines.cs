using NetTopologySuite.Geometries;

namespace DualScm.Numerics.Tests.Meshing;

/// <summary>Polygons to mesh, each as its loops with the outer one first.</summary>
internal static class Outlines
{
    public static Point[] L => Loop(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2);

    public static Point[] Loop(params double[] coordinates) =>
        [.. coordinates.Chunk(2).Select(xy => new Point(xy[0], xy[1]))];

    public static Point[] Rectangle(double left, double bottom, double right, double top) =>
        Loop(left, bottom, right, bottom, right, top, left, top);

    /// <summary>Vertices at equal angles round the origin, each at its own distance.</summary>
    public static Point[] Round(int count, Func<int, double> radius) =>
    [
        .. Enumerable.Range(0, count)
            .Select(k => radius(k) * new Point(double.CosPi(2.0 * k / count), double.SinPi(2.0 * k / count))),
    ];

    public static Point[] Comb(int teeth) =>
    [
        new((2 * teeth) - 1, -1),
        .. Enumerable.Range(0, teeth).Reverse().Select(k => 2.0 * k)
            .SelectMany(x => Loop(x + 1, 0, x + 1, 3, x, 3, x, 0)).Skip(1).SkipLast(1),
        new(0, -1),
    ];

    public static Domain ToDomain(Point[][] loops) => Domain.FromPolygon(loops[0], loops[1..]);

    /// <summary>The same polygon for NetTopologySuite, which measures it independently.</summary>
    public static Polygon ToPolygon(Point[][] loops)
    {
        LinearRing[] rings =
            [.. loops.Select(loop => new LinearRing([.. loop.Append(loop[0]).Select(p => new Coordinate(p.X, p.Y))]))];
        return new Polygon(rings[0], rings[1..]);
    }

    /// <summary>
    /// Random points joined without crossings, which gives sharp tips and narrow gaps, with up to four such holes. For
    /// every third seed the points lie on a grid, where many are on one line or one circle.
    /// </summary>
    public static Point[][] Random(int seed)
    {
        var random = new Random(seed);
        Point[] Ring(int count, Point low, double size)
        {
            double Snap(double value) => seed % 3 == 0 ? Math.Round(16 * value) / 16 : value;
            double Next(double from) => Snap(from + (size * random.NextDouble()));
            Point[] ring = Untangled([.. Enumerable.Range(0, count).Select(_ => new Point(Next(low.X), Next(low.Y)))]);
            return random.Next(2) == 0 ? ring : [.. Enumerable.Reverse(ring)];
        }

        static bool IsValid(Point[][] loops) => ToPolygon(loops) is { IsValid: true, Boundary.IsSimple: true }
            && loops.SelectMany(loop => loop).CountBy(point => point).All(point => point.Value == 1);

        Point[][] loops;
        do
        {
            loops = [Ring(random.Next(3, 25), default, 1)];
        }
        while (!IsValid(loops));

        for (int attempt = 0; attempt < 30 && loops.Length <= seed % 5; attempt++)
        {
            Point[][] more = [.. loops, Ring(random.Next(3, 7), new(random.NextDouble(), random.NextDouble()), 0.2)];
            loops = IsValid(more) ? more : loops;
        }

        return loops;
    }

    /// <summary>Reversing the way between two edges that cross shortens the ring, so this ends.</summary>
    private static Point[] Untangled(Point[] ring)
    {
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            for (int i = 0; i < ring.Length; i++)
            {
                for (int j = i + 2; j < ring.Length; j++)
                {
                    (Point a, Point b, Point c, Point d) = (ring[i], ring[i + 1], ring[j], ring[(j + 1) % ring.Length]);
                    if ((a - c).Length + (b - d).Length < (a - b).Length + (c - d).Length - 1e-9)
                    {
                        Array.Reverse(ring, i + 1, j - i);
                        hasChanged = true;
                    }
                }
            }
        }

        return ring;
    }
}
