namespace DualScm.Numerics.Geometry;

/// <summary>
/// Finds the segments near a point in logarithmic time. Consecutive segments of a boundary lie close together, so the
/// tree is the boxes round halves, quarters and so on of their list.
/// </summary>
internal sealed class SegmentTree
{
    private readonly Segment[] segments;

    /// <summary>Node 1 is the root, and node k has the halves 2k and 2k + 1.</summary>
    private readonly Box[] boxes;

    public SegmentTree(Segment[] segments)
    {
        this.segments = segments;
        boxes = new Box[4 * segments.Length];
        Build(1, 0, segments.Length);
    }

    public List<int> Within(Point point, double distance)
    {
        List<int> found = [];
        void Visit(int node, int first, int end)
        {
            if (DistanceTo(node, point) > distance)
            {
                return;
            }

            if (end - first > 1)
            {
                Visit(2 * node, first, (first + end) / 2);
                Visit((2 * node) + 1, (first + end) / 2, end);
            }
            else if (segments[first].DistanceTo(point) <= distance)
            {
                found.Add(first);
            }
        }

        Visit(1, 0, segments.Length);
        return found;
    }

    public (int Segment, double Distance) Nearest(Point point)
    {
        (int Segment, double Distance) best = (0, double.PositiveInfinity);
        void Visit(int node, int first, int end)
        {
            int middle = (first + end) / 2;
            if (end - first == 1)
            {
                double distance = segments[first].DistanceTo(point);
                best = distance < best.Distance ? (first, distance) : best;
            }
            else if (DistanceTo(node, point) < best.Distance)
            {
                bool lowFirst = DistanceTo(2 * node, point) <= DistanceTo((2 * node) + 1, point);
                Visit((2 * node) + (lowFirst ? 0 : 1), lowFirst ? first : middle, lowFirst ? middle : end);
                Visit((2 * node) + (lowFirst ? 1 : 0), lowFirst ? middle : first, lowFirst ? end : middle);
            }
        }

        Visit(1, 0, segments.Length);
        return best;
    }

    private double DistanceTo(int node, Point point)
    {
        (Point low, Point high) = boxes[node];
        double x = Math.Max(0, Math.Max(low.X - point.X, point.X - high.X));
        double y = Math.Max(0, Math.Max(low.Y - point.Y, point.Y - high.Y));
        return Math.Sqrt((x * x) + (y * y));
    }

    private Box Build(int node, int first, int end)
    {
        if (end - first == 1)
        {
            return boxes[node] = Box.Around([segments[first].From, segments[first].To]);
        }

        Box low = Build(2 * node, first, (first + end) / 2), high = Build((2 * node) + 1, (first + end) / 2, end);
        return boxes[node] = Box.Around([low.Low, low.High, high.Low, high.High]);
    }
}
