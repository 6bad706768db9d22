using System.Text;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.GeometryFiles;

namespace DualScm.Sweeps.Tests.GeometryFiles;

/// <summary>Small files of each format, and measures of what is read from them.</summary>
internal static class Geometries
{
    /// <summary>The rectangle (0, 2) × (0, 1) in two triangles, with node numbers that leave gaps.</summary>
    public const string Gmsh2 = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        1
        1 5 "in let"
        $EndPhysicalNames
        $Nodes
        5
        10 0 0 0
        20 2 0 0
        30 2 1 0
        40 0 1 0
        50 7 7 7
        $EndNodes
        $Elements
        3
        1 1 2 5 1 40 10
        7 2 2 9 1 10 20 30
        8 2 2 9 1 10 30 40
        $EndElements

        """;

    /// <summary>The same rectangle.</summary>
    public const string FreeFem = """
        4 2 4
        0 0 1
        2 0 1
        2 1 2
        0 1 2
        1 2 3 0
        1 3 4 0
        1 2 1
        2 3 2
        3 4 2
        4 1 7

        """;

    /// <summary>
    /// The rectangle (0, 4) × (0, 3) without the square (1, 2)². A segment from the middle of one side to another
    /// parts two regions, and a loose one lies inside.
    /// </summary>
    public const string Poly = """
        # A plate
        12 2 1 1
        1 0 0 0.5 1
        2 4 0 0.5 1
        3 4 3 0.5 1
        4 0 3 0.5 1
        5 1 1 0.5 0
        6 2 1 0.5 0 # a corner
        7 2 2 0.5 0
        8 1 2 0.5 0
        9 3 0 0.5 0
        10 3 3 0.5 0
        11 .35E+01 1 0.5 0
        12 .35E+01 2 0.5 0
        10 1
        1 1 2 5
        2 3 2 0
        3 3 4 0
        4 4 1 0
        5 5 6 8
        6 7 8 8
        7 6 7 8
        8 8 5 8
        9 9 10 4
        10 11 12 0
        1
        1 1.5 1.5
        2
        1 0.5 0.5 1 0.1
        2 3.2 0.5 2 0.1

        """;

    public static GeometryFile Read(string text, string name = "g") =>
        GeometryFile.Read(name, Encoding.UTF8.GetBytes(text));

    public static string Refusal(string text, string name = "g") =>
        Assert.Throws<BadInputException>(() => Read(text, name)).Message;

    public static Domain ToDomain(this GeometryFile file) => Domain.From(file.Shape, file.Names);

    /// <summary>The loops as text, such as "0 0, 1 0, 0 1 | …".</summary>
    public static string Loops(this GeometryFile file) => string.Join(" | ", file.Shape.Loops.Select(
        loop => string.Join(", ", loop.Select(node => file.Shape.Nodes[node])
            .Select(point => FormattableString.Invariant($"{point.X} {point.Y}")))));

    /// <summary>The name and length of each part, such as "inlet 3, 7 1.5".</summary>
    public static string PartLengths(this GeometryFile file)
    {
        double Length(BoundaryPart part) =>
            part.Segments.Chunk(2).Sum(ends => (file.Shape.Nodes[ends[0]] - file.Shape.Nodes[ends[1]]).Length);
        return string.Join(
            ", ", file.Shape.Parts.Select(part => FormattableString.Invariant($"{part.Name} {Length(part):G10}")));
    }
}
