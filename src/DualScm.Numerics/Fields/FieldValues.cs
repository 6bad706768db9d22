namespace DualScm.Numerics.Fields;

/// <summary>Fields at more local points than a batch holds.</summary>
internal static class FieldValues
{
    public static double[] ValuesAt(this NamedField field, Domain domain, Point[] points)
    {
        var batch = new PointBatch(domain);
        double[] values = new double[points.Length];
        Span<double> part = stackalloc double[PointBatch.Capacity];
        for (int start = 0; start < points.Length; start += PointBatch.Capacity)
        {
            batch.Clear();
            foreach (Point point in points.AsSpan(start, Math.Min(PointBatch.Capacity, points.Length - start)))
            {
                batch.Add(point);
            }

            field.Field.Evaluate(batch, part);
            part[..batch.Count].CopyTo(values.AsSpan(start));
        }

        return values;
    }
}
