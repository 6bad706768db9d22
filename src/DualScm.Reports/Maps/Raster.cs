using DualScm.Numerics;

namespace DualScm.Reports.Maps;

/// <summary>Draws a mesh, and piecewise linear functions on it, in the pixels of a view that holds it.</summary>
internal static class Raster
{
    /// <summary>The values row by row from the top, with NaN outside the domain.</summary>
    public static double[] Sample(
        MapView view, IReadOnlyList<Point> nodes, IReadOnlyList<int> triangles, Func<int, double> valueAt)
    {
        (int columns, int rows) = (view.Columns, view.Rows);
        double[] pixels = new double[columns * rows];
        Array.Fill(pixels, double.NaN);
        for (int first = 0; first < triangles.Count; first += 3)
        {
            (int i, int j, int k) = (triangles[first], triangles[first + 1], triangles[first + 2]);
            Point a = view.ToPixels(nodes[i]), b = view.ToPixels(nodes[j]), c = view.ToPixels(nodes[k]);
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
                        pixels[(row * columns) + column] = u + (s * (v - u)) + (t * (w - u));
                    }
                }
            }
        }

        return pixels;
    }

    public static void MarkLine(MapView view, Point from, Point to, byte[] pixels, byte mark)
    {
        Point start = view.ToPixels(from), along = view.ToPixels(to) - start;
        int steps = 1 + (int)Math.Max(Math.Abs(along.X), Math.Abs(along.Y)), columns = view.Columns;
        for (int step = 0; step <= steps; step++)
        {
            Point place = start + ((double)step / steps * along);
            pixels[((int)Math.Round(place.Y) * columns) + (int)Math.Round(place.X)] = mark;
        }
    }

    private static (int First, int Last) Covered(double a, double b, double c) =>
        ((int)Math.Ceiling(Math.Min(a, Math.Min(b, c))), (int)Math.Floor(Math.Max(a, Math.Max(b, c))));

    // Where the solution is infinite, a node takes the largest value of its triangle.
    private static (double, double, double) Finite(double u, double v, double w)
    {
        double largest = double.MaxMagnitudeNumber(u, double.MaxMagnitudeNumber(v, w));
        return (double.IsNaN(u) ? largest : u, double.IsNaN(v) ? largest : v, double.IsNaN(w) ? largest : w);
    }
}
