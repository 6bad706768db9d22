using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Input;
using NetTopologySuite.Geometries;
using Point = DualScm.Numerics.Point;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>A vertex of an outline, and where its file has it.</summary>
internal readonly record struct Vertex(Point Point, Origin Origin)
{
    public Coordinate Coordinate => new(Point.X, Point.Y);
}

/// <summary>What the readers of outlines share.</summary>
internal static class Outline
{
    /// <summary>Up to this size, no product of three coordinates overflows.</summary>
    private const double LargestCoordinate = 1e100;

    public static bool IsCoordinate(double value) => Math.Abs(value) <= LargestCoordinate;

    public static BadInputException NoCoordinate(Place place, double value) =>
        place.Error(FormattableString.Invariant($"a coordinate is {value:G6}, but must lie within ±1e100."));

    /// <summary>Makes the shape of these loops, the outer one first.</summary>
    public static GeometryFile Assemble(
        IReadOnlyList<IReadOnlyList<Vertex>> loops, IReadOnlyList<string> notices, BoundaryPart[]? parts = null)
    {
        List<Vertex> vertices = [];
        List<int[]> indices = [];
        foreach (IReadOnlyList<Vertex> loop in loops)
        {
            indices.Add([.. Enumerable.Range(vertices.Count, loop.Count)]);
            vertices.AddRange(loop);
        }

        return new GeometryFile(
            new Shape([.. vertices.Select(vertex => vertex.Point)], [.. indices], [], parts ?? []),
            ShapeNames.Counted with { Node = Origin.Namer("vertex", vertices.ConvertAll(vertex => vertex.Origin)) },
            notices);
    }

    /// <summary>A loop without the vertices that repeat the one before, or at its end the first.</summary>
    /// <param name="loop">As the file has it.</param>
    /// <param name="rounding">The distance up to which two vertices are one.</param>
    public static List<Vertex> WithoutRepeats(IEnumerable<Vertex> loop, double rounding = 0)
    {
        List<Vertex> kept = [];
        foreach (Vertex vertex in loop)
        {
            if (kept.Count == 0 || (vertex.Point - kept[^1].Point).Length > rounding)
            {
                kept.Add(vertex);
            }
        }

        if (kept.Count > 1 && (kept[0].Point - kept[^1].Point).Length <= rounding)
        {
            kept.RemoveAt(kept.Count - 1);
        }

        return kept;
    }

    /// <summary>The length of the diagonal of the box around these vertices.</summary>
    public static double SizeOf(IEnumerable<Vertex> vertices) =>
        new Envelope(vertices.Select(vertex => vertex.Coordinate)).Diameter;

    /// <param name="loop">At least three vertices.</param>
    public static LinearRing Ring(IReadOnlyList<Vertex> loop) =>
        new([.. loop.Select(vertex => vertex.Coordinate), loop[0].Coordinate]);
}
