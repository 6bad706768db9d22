using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>Finds a pole by its values alone.</summary>
internal static class Summit
{
    /// <summary>
    /// Climbs from a local point to where the field is largest, by ever shorter steps. <paramref name="move"/> takes
    /// one, and keeps it where the field may be evaluated.
    /// </summary>
    public static Point Near(
        NamedField field, Domain domain, int edge, Point start, Point[] directions, Func<Point, Point, Point> move)
    {
        var batch = new PointBatch(domain);
        Span<double> values = stackalloc double[PointBatch.Capacity];
        double step = 1e-4;
        for (int trial = 0; trial < 1000 && step > 1e-17; trial++)
        {
            Point[] places = [start, .. directions.Select(direction => move(start, step * direction))];
            batch.Clear(default, edge);
            Array.ForEach(places, batch.Add);
            field.Field.Evaluate(batch, values);
            int best = 0;
            for (int k = 1; k < places.Length; k++)
            {
                best = Math.Abs(values[k]) > Math.Abs(values[best]) || double.IsNaN(values[k]) ? k : best;
            }

            (start, step) = (places[best], best == 0 || double.IsNaN(values[0]) ? step / 2 : step);
        }

        return Pieces.Simplest(domain, start, 3e-16);
    }
}
