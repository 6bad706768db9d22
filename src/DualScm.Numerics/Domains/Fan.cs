using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>The coarse mesh of a sector: triangles round the origin, cut at the multiples of 45° and at ω.</summary>
internal static class Fan
{
    /// <summary>
    /// A last wedge below this many degrees joins its neighbour, because its stiffness would drown the others' in
    /// rounding. That moves the boundary by less than 4e-8.
    /// </summary>
    private const double ThinnestWedge = 1e-6;

    /// <summary>Vertex 0 is the corner, and the others follow the boundary anticlockwise.</summary>
    public static CoarseMesh Of(Sector sector)
    {
        int wedges = Math.Max(1, (int)Math.Ceiling((sector.Degrees - ThinnestWedge) / 45));
        var vertices = new Point[wedges + 2];
        var triangles = new CoarseTriangle[wedges];
        for (int wedge = 0; wedge < wedges; wedge++)
        {
            int start = wedge + 1, end = wedge + 2;
            vertices[start] = OnSquare(45 * wedge);

            // The refinement edge is the ray that is not an axis: the first of an odd wedge, the second of an even one.
            triangles[wedge] = wedge % 2 == 0 ? new CoarseTriangle(start, 0, end) : new CoarseTriangle(end, 0, start);
        }

        vertices[^1] = OnSquare(sector.Degrees);
        return new CoarseMesh(vertices, triangles);
    }

    private static Point OnSquare(double degrees)
    {
        int axis = (int)Math.Round(degrees / 90);
        double offset = degrees - (90 * axis);
        double across = Math.Abs(offset) == 45 ? Math.Sign(offset) : Math.Tan(offset / 180 * Math.PI);

        // Subtracting from 0 keeps a zero positive, which Atan2 tells from a negative one.
        return (axis % 4) switch
        {
            0 => new Point(1, across),
            1 => new Point(0 - across, 1),
            2 => new Point(-1, 0 - across),
            _ => new Point(across, -1),
        };
    }
}
