using System.Globalization;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Meshing;
using DualScm.Sweeps.Input;
using static System.FormattableString;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Gathers a mesh file's nodes, elements and labelled edges under the file's own numbers.</summary>
/// <param name="path">The file's name in messages.</param>
/// <param name="nodeWord">What the format calls a node.</param>
/// <param name="elementWord">What the format calls an element.</param>
internal sealed class MeshParts(string path, string nodeWord, string elementWord)
{
    /// <summary>Differences below this share of a size are the rounding of a CAD kernel or of a text file.</summary>
    private const double Rounding = 1e-9;

    private readonly List<Node> nodes = [];
    private readonly List<Element> elements = [];
    private readonly List<Edge> edges = [];
    private readonly Dictionary<long, string> partNames = [];
    private readonly Dictionary<long, int> indexOfTag = [];
    private readonly Findings findings = new();

    public bool IsEmpty => elements.Count == 0;

    public void AddNode(long tag, int line, Point point, double z = 0)
    {
        if (!indexOfTag.TryAdd(tag, nodes.Count))
        {
            throw new Place(path, line).Error($"{nodeWord} {tag} is given twice.");
        }

        nodes.Add(new Node(new Origin(tag, line), point, z));
    }

    /// <summary>Adds a triangle or a quadrilateral.</summary>
    public void AddElement(long tag, int line, ReadOnlySpan<long> corners)
    {
        if (elements.Count == ShapeLimits.MostTriangles)
        {
            throw new Place(path).Error(Invariant(
                $"the mesh has more triangles than the limit of {ShapeLimits.MostTriangles:N0}. Make a coarser one."));
        }

        elements.Add(new Element(new Origin(tag, line), corners[0], corners[1], corners[2], corners[^1]));
    }

    public void AddEdge(long tag, int line, long from, long to, long part) =>
        edges.Add(new Edge(new Origin(tag, line), from, to, part));

    /// <summary>Gives a part a name in place of its number.</summary>
    public void NamePart(long part, string name) => partNames[part] = name;

    public void Notice(string message) => findings.Notice(new Place(path), message);

    /// <summary>The triangles, with only the nodes that they use, in the order of the nodes' numbers.</summary>
    public GeometryFile Assemble()
    {
        (int[] triangles, Origin[] origins) = Triangulate();
        int[] used = [.. new HashSet<int>(triangles)];
        Array.Sort(used, (a, b) => nodes[a].Origin.Tag.CompareTo(nodes[b].Origin.Tag));
        RequirePlane(used);
        List<Labelled> labelled = BoundaryEdges(triangles);

        int[] renumbered = new int[nodes.Count];
        for (int i = 0; i < used.Length; i++)
        {
            renumbered[used[i]] = i;
        }

        BoundaryPart[] parts =
        [
            .. labelled.GroupBy(edge => edge.Name).Select(part => new BoundaryPart(
                part.Key, [.. part.SelectMany(edge => (int[])[renumbered[edge.From], renumbered[edge.To]])])),
        ];
        foreach (string name in partNames.Values.Except(parts.Select(part => part.Name)))
        {
            Notice($"the physical group {Scalar.Quote(name)} has no edge on the boundary, so it takes no data.");
        }

        var shape = new Shape(
            Array.ConvertAll(used, node => nodes[node].Point),
            [],
            Array.ConvertAll(triangles, node => renumbered[node]),
            parts);
        var names = new ShapeNames(
            Origin.Namer(nodeWord, Array.ConvertAll(used, node => nodes[node].Origin)),
            Origin.Namer(elementWord, origins));
        return new GeometryFile(shape, names, findings.Notices);
    }

    private (int[] Triangles, Origin[] Origins) Triangulate()
    {
        List<int> triangles = new(3 * elements.Count);
        List<Origin> origins = new(elements.Count);
        foreach (Element element in elements)
        {
            int Index(long tag) => IndexOf(tag, elementWord, element.Origin);
            (int a, int b, int c, int d) = (Index(element.A), Index(element.B), Index(element.C), Index(element.D));
            if (a == b || b == c || c == d || d == a)
            {
                // A triangle, which some programs write as a quadrilateral with one node twice.
                triangles.AddRange(c == d || d == a ? [a, b, c] : [a, c, d]);
                origins.Add(element.Origin);
            }
            else
            {
                triangles.AddRange(
                    CutsFromFirstCorner(a, b, c, d, element.Origin) ? [a, b, c, a, c, d] : [a, b, d, b, c, d]);
                origins.AddRange(element.Origin, element.Origin);
            }
        }

        return ([.. triangles], [.. origins]);
    }

    /// <summary>
    /// Takes the diagonal whose worse triangle is better, which in a non-convex quadrilateral is the inner one. A tie
    /// within rounding goes to the first, so that text and binary files are cut alike.
    /// </summary>
    private bool CutsFromFirstCorner(int first, int second, int third, int fourth, Origin origin)
    {
        (Point a, Point b, Point c, Point d) =
            (nodes[first].Point, nodes[second].Point, nodes[third].Point, nodes[fourth].Point);
        double orientation = Math.Sign((c - a).Cross(d - b));
        double Quality(Point p, Point q, Point r) =>
            orientation * (q - p).Cross(r - p) / ((q - p).Dot(q - p) + (r - q).Dot(r - q) + (p - r).Dot(p - r));
        double fromFirst = Math.Min(Quality(a, b, c), Quality(a, c, d));
        double fromSecond = Math.Min(Quality(a, b, d), Quality(b, c, d));
        return fromFirst > 0 || fromSecond > 0
            ? fromFirst > 0.9999 * fromSecond
            : throw new Place(path, origin.Line).Error(
                $"{elementWord} {origin.Tag} is a quadrilateral that is flat, or whose sides cross.");
    }

    private void RequirePlane(int[] used)
    {
        Node first = nodes[used[0]];
        double size = used.Max(node => (nodes[node].Point - first.Point).Length) + (1e-5 * Math.Abs(first.Z));
        foreach (Node node in Array.ConvertAll(used, node => nodes[node]))
        {
            if (Math.Abs(node.Z - first.Z) > Rounding * size)
            {
                throw new Place(path, node.Origin.Line).Error(
                    Invariant($"{nodeWord} {node.Origin.Tag} has z = {node.Z:G6}, but {nodeWord} {first.Origin.Tag} ")
                    + Invariant($"has z = {first.Z:G6}: this is a 3D mesh. A domain is a 2D mesh in the x-y plane."));
            }
        }
    }

    /// <summary>The labelled edges that belong to one triangle only. Files label inner lines too.</summary>
    private List<Labelled> BoundaryEdges(int[] triangles)
    {
        static (int From, int To) Ordered(int a, int b) => a < b ? (a, b) : (b, a);
        (int From, int To) Ends(Edge edge) =>
            Ordered(IndexOf(edge.From, "edge", edge.Origin), IndexOf(edge.To, "edge", edge.Origin));
        Dictionary<(int From, int To), int> uses = [];
        edges.ForEach(edge => uses[Ends(edge)] = 0);
        for (int i = 0; i < triangles.Length; i++)
        {
            (int, int) ends = Ordered(triangles[i], triangles[i % 3 == 2 ? i - 2 : i + 1]);
            if (uses.TryGetValue(ends, out int count))
            {
                uses[ends] = count + 1;
            }
        }

        string NameOf(long part) => partNames.GetValueOrDefault(part) ?? part.ToString(CultureInfo.InvariantCulture);
        return
        [
            .. edges.Where(edge => uses[Ends(edge)] == 1).OrderBy(edge => edge.Part)
                .Select(edge => new Labelled(NameOf(edge.Part), Ends(edge).From, Ends(edge).To)).Distinct(),
        ];
    }

    private int IndexOf(long tag, string userWord, Origin user) => indexOfTag.TryGetValue(tag, out int index)
        ? index
        : throw new Place(path, user.Line).Error(
            $"{userWord} {user.Tag} uses {nodeWord} {tag}, which the file does not have.");

    private readonly record struct Node(Origin Origin, Point Point, double Z);

    /// <summary>In a triangle, D repeats C.</summary>
    private readonly record struct Element(Origin Origin, long A, long B, long C, long D);

    /// <summary>A class, like the next, since queries on structs are compiled at each start.</summary>
    private sealed record Edge(Origin Origin, long From, long To, long Part);

    private sealed record Labelled(string Name, int From, int To);
}
