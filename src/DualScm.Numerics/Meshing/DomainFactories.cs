using DualScm.Numerics.Domains;
using DualScm.Numerics.Meshing;

namespace DualScm.Numerics;

public sealed partial class Domain
{
    /// <summary>The polygon with these vertices, in either orientation, and a coarse mesh made for it.</summary>
    /// <param name="vertices">Its outer boundary. The first vertex may be repeated at the end.</param>
    /// <param name="holes">The vertices of each hole.</param>
    /// <exception cref="ArgumentException">It is no valid polygon. The message counts the vertices from 1.</exception>
    public static Domain FromPolygon(IEnumerable<Point> vertices, params IEnumerable<IEnumerable<Point>> holes)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        ArgumentNullException.ThrowIfNull(holes);
        List<Point> nodes = [];
        List<int[]> loops = [];
        foreach (IEnumerable<Point> loop in holes.Prepend(vertices))
        {
            int first = nodes.Count;
            nodes.AddRange(loop);
            loops.Add([.. Enumerable.Range(first, nodes.Count - first)]);
        }

        return From(new Shape([.. nodes], [.. loops], [], []), ShapeNames.Counted);
    }

    /// <summary>The polygon that a conforming triangulation covers, with that as its coarse mesh.</summary>
    /// <param name="nodes">The nodes. Some may be unused.</param>
    /// <param name="triangles">Three node indices for each triangle, from 0, in either orientation.</param>
    /// <exception cref="ArgumentException">It is no valid mesh. The message counts both from 0.</exception>
    public static Domain FromTriangulation(IEnumerable<Point> nodes, IEnumerable<int> triangles)
    {
        ArgumentNullException.ThrowIfNull(nodes);
        ArgumentNullException.ThrowIfNull(triangles);
        var names = new ShapeNames(node => $"node {node}", triangle => $"triangle {triangle}");
        return From(new Shape([.. nodes], [], [.. triangles], []), names);
    }

    /// <exception cref="ShapeException">The shape is no valid polygon, or exceeds the limits.</exception>
    internal static Domain From(Shape shape, ShapeNames names) =>
        shape.Triangles.Length > 0 ? MeshCheck.Accept(shape, names)
        : shape.Loops.Length > 0 ? OutlineMesher.Mesh(shape, names)
        : throw new ShapeException("the domain has no triangles and no outline.");
}
