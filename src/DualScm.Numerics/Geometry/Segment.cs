namespace DualScm.Numerics.Geometry;

internal readonly record struct Segment(Point From, Point To)
{
    public double Length => (To - From).Length;

    /// <summary>The unit vector from the first end to the second.</summary>
    public Point Direction
    {
        get
        {
            double length = Length;
            return new Point((To.X - From.X) / length, (To.Y - From.Y) / length);
        }
    }

    public double DistanceTo(Point point)
    {
        Point along = To - From, offset = point - From;
        Point gap = offset - (Math.Clamp(offset.Dot(along) / along.Dot(along), 0, 1) * along);
        return Math.Sqrt(gap.Dot(gap));
    }

    /// <summary>How far a ray runs until it meets or grazes the segment, or ∞.</summary>
    public double DistanceAlong(Point start, Point direction)
    {
        const double Grazing = 1e-9;
        double first = direction.Cross(From - start), second = direction.Cross(To - start);
        if ((first > Grazing && second > Grazing) || (first < -Grazing && second < -Grazing))
        {
            return double.PositiveInfinity;
        }

        double near = direction.Dot(From - start), far = direction.Dot(To - start);
        double distance = Math.Abs(first - second) <= Grazing
            ? Math.Min(near, far)
            : double.Lerp(near, far, Math.Clamp(first / (first - second), 0, 1));
        return distance > 0 ? distance : double.PositiveInfinity;
    }
}
