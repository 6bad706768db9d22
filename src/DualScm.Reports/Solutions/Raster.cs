using DualScm.Numerics;

namespace DualScm.Reports.Solutions;

/// <summary>Samples piecewise linear functions at the pixels of a picture of the square (−1, 1)².</summary>
internal static class Raster
{
    /// <summary>The pixels along a side: about 300 to the inch in print.</summary>
    public const int Size = 720;

    /// <summary>The values row by row from the top, with NaN outside the domain.</summary>
    public static double[] Sample(NodalSolution mesh, Func<int, double> valueAt)
    {
        double[] pixels = new double[Size * Size];
        Array.Fill(pixels, double.NaN);
        for (int first = 0; first < mesh.Triangles.Count; first += 3)
        {
            (int i, int j, int k) = (mesh.Triangles[first], mesh.Triangles[first + 1], mesh.Triangles[first + 2]);
            (Point a, Point b, Point c) = (ToPixels(mesh.Nodes[i]), ToPixels(mesh.Nodes[j]), ToPixels(mesh.Nodes[k]));
            (int left, int right) = Covered(a.X, b.X, c.X);
            (int top, int bottom) = Covered(a.Y, b.Y, c.Y);
            if (left > right || top > bottom)
            {
                continue;
            }

            (double u, double v, double w) = Finite(valueAt(i), valueAt(j), valueAt(k));
            double area = (b - a).Cross(c - a);
            for (int row = top; row <= bottom; row++)
            {
                for (int column = left; column <= right; column++)
                {
                    Point offset = new Point(column, row) - a;
                    (double s, double t) = (offset.Cross(c - a) / area, (b - a).Cross(offset) / area);
                    if (Math.Min(Math.Min(s, t), 1 - s - t) > -1e-9)
                    {
                        pixels[(row * Size) + column] = u + (s * (v - u)) + (t * (w - u));
                    }
                }
            }
        }

        return pixels;
    }

    // Pixel centres have whole coordinates.
    private static Point ToPixels(Point point) =>
        new(((1 + point.X) * Size / 2) - 0.5, ((1 - point.Y) * Size / 2) - 0.5);

    private static (int First, int Last) Covered(double a, double b, double c) =>
        ((int)Math.Ceiling(Math.Min(a, Math.Min(b, c))), (int)Math.Floor(Math.Max(a, Math.Max(b, c))));

    // Where the solution is infinite, a node takes the largest value of its triangle.
    private static (double, double, double) Finite(double u, double v, double w)
    {
        double largest = double.MaxMagnitudeNumber(u, double.MaxMagnitudeNumber(v, w));
        return (double.IsNaN(u) ? largest : u, double.IsNaN(v) ? largest : v, double.IsNaN(w) ? largest : w);
    }
}
