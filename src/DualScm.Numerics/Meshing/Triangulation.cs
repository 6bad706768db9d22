namespace DualScm.Numerics.Meshing;

/// <summary>
/// Anticlockwise triangles that know their neighbours. Triangle t has the directed edges 3t, 3t + 1 and 3t + 2, and
/// an edge's twin is the same edge of the triangle across it.
/// </summary>
internal sealed class Triangulation
{
    /// <summary>The twin of an edge on the boundary.</summary>
    public const int None = -1;

    private readonly List<int> origins;
    private readonly List<int> twins;

    /// <summary>For each point, one edge that leaves it.</summary>
    private readonly List<int> leaving;

    private readonly Stack<int> doubtful = new();

    /// <summary>Joins triangles, given as three indices each, along the edges they share.</summary>
    public Triangulation(IEnumerable<Point> points, IEnumerable<int> corners)
    {
        Points = [.. points];
        origins = [.. corners];
        twins = [.. Enumerable.Repeat(None, origins.Count)];
        leaving = [.. Enumerable.Repeat(None, Points.Count)];
        var edges = new Dictionary<(int, int), int>(origins.Count / 2);
        for (int edge = 0; edge < origins.Count; edge++)
        {
            int from = From(edge), to = To(edge);
            leaving[from] = edge;
            (int, int) key = (Math.Min(from, to), Math.Max(from, to));
            if (edges.TryAdd(key, edge))
            {
                continue;
            }

            int other = edges[key];
            if (From(other) == to && twins[other] == None)
            {
                Join(edge, other);
            }
            else
            {
                Overlap ??= (From(other) == from ? other : twins[other], edge);
            }
        }
    }

    public List<Point> Points { get; }

    /// <summary>The first two edges that were given twice in one direction, so that their triangles overlap.</summary>
    public (int First, int Second)? Overlap { get; }

    /// <summary>Whether the edge between two points must never be flipped.</summary>
    public Func<int, int, bool> IsFixed { get; set; } = (_, _) => false;

    public int EdgeCount => origins.Count;

    public int TriangleCount => origins.Count / 3;

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    public static int Previous(int edge) => edge % 3 == 0 ? edge + 2 : edge - 1;

    public int From(int edge) => origins[edge];

    public int To(int edge) => origins[Next(edge)];

    /// <summary>The corner of the edge's triangle that lies opposite it.</summary>
    public int Apex(int edge) => origins[Previous(edge)];

    public int Twin(int edge) => twins[edge];

    public Point Start(int edge) => Points[From(edge)];

    public Point End(int edge) => Points[To(edge)];

    public Point Tip(int edge) => Points[Apex(edge)];

    public double Length(int edge)
    {
        Point along = End(edge) - Start(edge);
        return Math.Sqrt(along.Dot(along));
    }

    public int Leaving(int point) => leaving[point];

    /// <summary>The edges that leave a point, anticlockwise. On the boundary, the first is the boundary edge.</summary>
    public IEnumerable<int> Around(int point)
    {
        int first = leaving[point];
        while (twins[first] != None && Next(twins[first]) != leaving[point])
        {
            first = Next(twins[first]);
        }

        int edge = first;
        do
        {
            yield return edge;
            edge = twins[Previous(edge)];
        }
        while (edge != None && edge != first);
    }

    /// <summary>The boundary edge that follows another, with the domain on its left.</summary>
    public int AlongBoundary(int edge)
    {
        edge = Next(edge);
        while (twins[edge] != None)
        {
            edge = Next(twins[edge]);
        }

        return edge;
    }

    /// <summary>Adds a point that no triangle uses yet.</summary>
    public int Add(Point point)
    {
        Points.Add(point);
        leaving.Add(None);
        return Points.Count - 1;
    }

    /// <summary>Inserts a point that lies in a triangle or on an inner edge of it, and flips to Delaunay.</summary>
    public void Insert(int point, int triangle)
    {
        int first = 3 * triangle, second = NewTriangle(), third = NewTriangle();
        int a = From(first), b = To(first), c = Apex(first);
        Write(second, b, c, point, twins[first + 1], None, None);
        Write(third, c, a, point, twins[first + 2], None, second + 1);
        Write(first, a, b, point, twins[first], second + 2, third + 1);
        Legalize([first, second, third]);
    }

    /// <summary>Inserts a point on a boundary edge, and flips to Delaunay.</summary>
    public void Split(int point, int edge)
    {
        int first = edge - (edge % 3), second = NewTriangle();
        int a = From(edge), b = To(edge), c = Apex(edge), before = twins[Previous(edge)];
        Write(second, b, c, point, twins[Next(edge)], None, None);
        Write(first, c, a, point, before, None, second + 1);
        Legalize([first, second]);
    }

    /// <summary>
    /// Replaces an inner edge by the other diagonal of its two triangles. Returns the first edges of the new ones,
    /// which lie opposite the old apex; the new diagonal precedes the second.
    /// </summary>
    public (int First, int Second) Flip(int edge)
    {
        int twin = twins[edge], first = edge - (edge % 3), second = twin - (twin % 3);
        int a = From(edge), b = To(edge), left = Apex(edge), right = Apex(twin);
        int afterB = twins[Next(edge)], beforeB = twins[Previous(twin)];
        Write(first, a, right, left, twins[Next(twin)], None, twins[Previous(edge)]);
        Write(second, right, b, left, beforeB, afterB, first + 1);
        return (first, second);
    }

    /// <summary>The verdict of <see cref="Predicates.Delaunay"/>, or 1 for an edge that cannot be flipped.</summary>
    public int Delaunay(int edge) => twins[edge] == None || IsFixed(From(edge), To(edge))
        ? 1
        : Predicates.Delaunay(Start(edge), End(edge), Tip(edge), Tip(twins[edge]));

    /// <summary>Whether the other diagonal of an inner edge's triangles lies inside them.</summary>
    public bool CanFlip(int edge)
    {
        Point left = Tip(edge), right = Tip(twins[edge]);
        return Predicates.Side(Start(edge), right, left) > 0 && Predicates.Side(right, End(edge), left) > 0;
    }

    /// <summary>
    /// Flips the edges that face a new point, and those that come to face it, until all are Delaunay.
    /// </summary>
    private void Legalize(ReadOnlySpan<int> facing)
    {
        foreach (int edge in facing)
        {
            doubtful.Push(edge);
        }

        while (doubtful.TryPop(out int edge))
        {
            bool isFlat = twins[edge] != None && Predicates.Side(Start(edge), End(edge), Tip(edge)) == 0;
            if (isFlat || (Delaunay(edge) < 0 && CanFlip(edge)))
            {
                (int first, int second) = Flip(edge);
                doubtful.Push(first);
                doubtful.Push(second);
            }
        }
    }

    private int NewTriangle()
    {
        origins.AddRange(None, None, None);
        twins.AddRange(None, None, None);
        return origins.Count - 3;
    }

    private void Write(int first, int a, int b, int c, int acrossAB, int acrossBC, int acrossCA)
    {
        (origins[first], origins[first + 1], origins[first + 2]) = (a, b, c);
        (leaving[a], leaving[b], leaving[c]) = (first, first + 1, first + 2);
        Join(first, acrossAB);
        Join(first + 1, acrossBC);
        Join(first + 2, acrossCA);
    }

    private void Join(int edge, int twin)
    {
        twins[edge] = twin;
        if (twin != None)
        {
            twins[twin] = edge;
        }
    }
}
