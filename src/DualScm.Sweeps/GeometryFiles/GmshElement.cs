namespace DualScm.Sweeps.GeometryFiles;

/// <summary>One of Gmsh's types of element in the plane. Its corners are its first nodes.</summary>
/// <param name="Corners">1 for a point, 2 for a line, 3 for a triangle and 4 for a quadrilateral.</param>
/// <param name="Nodes">All of its nodes.</param>
internal readonly record struct GmshElement(int Corners, int Nodes)
{
    /// <summary>The types by their numbers in a file, up to order 10. Null for any other number.</summary>
    public static GmshElement? Of(long type) => type switch
    {
        15 => new(1, 1),
        1 => Line(1),
        8 => Line(2),
        >= 26 and <= 28 => Line(type - 23),
        >= 62 and <= 66 => Line(type - 56),
        2 => Triangle(1),
        9 => Triangle(2),
        21 or 23 or 25 => Triangle((type - 15) / 2),
        >= 42 and <= 46 => Triangle(type - 36),
        20 or 22 or 24 => WithoutInterior(3, (type - 14) / 2),
        >= 52 and <= 56 => WithoutInterior(3, type - 46),
        3 => Quadrilateral(1),
        10 => Quadrilateral(2),
        >= 36 and <= 38 => Quadrilateral(type - 33),
        >= 47 and <= 51 => Quadrilateral(type - 41),
        16 => WithoutInterior(4, 2),
        >= 39 and <= 41 => WithoutInterior(4, type - 36),
        >= 57 and <= 61 => WithoutInterior(4, type - 51),
        _ => null,
    };

    /// <summary>Whether a number stands for tetrahedra, hexahedra, prisms or pyramids.</summary>
    public static bool IsSolid(long type) =>
        type is (>= 4 and <= 7) or (>= 11 and <= 14) or (>= 17 and <= 19) or (>= 29 and <= 33) or (>= 71 and <= 75)
            or (>= 79 and <= 83) or (>= 87 and <= 132) or 137;

    private static GmshElement Line(long order) => new(2, (int)order + 1);

    private static GmshElement Triangle(long order) => new(3, (int)((order + 1) * (order + 2) / 2));

    private static GmshElement Quadrilateral(long order) => new(4, (int)((order + 1) * (order + 1)));

    private static GmshElement WithoutInterior(int corners, long order) => new(corners, (int)(corners * order));
}
