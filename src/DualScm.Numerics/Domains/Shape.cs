namespace DualScm.Numerics.Domains;

/// <summary>
/// A polygon as a user gives it, unchecked: an outline or a triangulation. Plain data that round-trips through JSON.
/// </summary>
/// <param name="Nodes">In the user's coordinates. Some may be unused.</param>
/// <param name="Loops">An outline's closed curves as node indices, the outer one first. Empty for a mesh.</param>
/// <param name="Triangles">A mesh's triangles, three node indices each. Empty for an outline.</param>
/// <param name="Parts">The named parts of the boundary.</param>
internal sealed record Shape(Point[] Nodes, int[][] Loops, int[] Triangles, BoundaryPart[] Parts);

/// <summary>A physical group or a marker.</summary>
/// <param name="Name">What on('…') calls it.</param>
/// <param name="Segments">Two node indices for each of its segments.</param>
internal sealed record BoundaryPart(string Name, int[] Segments);

/// <summary>What messages call a shape's nodes and triangles, such as "vertex 3" or "element 17 (line 240)".</summary>
internal sealed record ShapeNames(Func<int, string> Node, Func<int, string> Triangle)
{
    public static ShapeNames Counted { get; } = new(node => $"vertex {node + 1}", index => $"triangle {index + 1}");
}

/// <summary>A shape is no valid polygon. The message names the place and the cause, in words fit for a user.</summary>
internal sealed class ShapeException(string message) : ArgumentException(message);
